import { mapValues } from "../base/records.ts";
import type { PortMessage, PortMessages } from "../bundles/port-messages.ts";
import { Recipe } from "../graph/image.ts";

interface DataAtPort {
  /** As the hooks that describe a frame see it. */
  readonly data: unknown;
  /** As those on the worker threads do, where there is no asking for other times, and images are only described. */
  readonly forWorkers: unknown;
}

/** What arrives at one port of a node. */
export type PortValue = Recipe | readonly (Recipe | undefined)[] | DataAtPort | undefined;
export type PortValues = Readonly<Record<string, PortValue>>;

/** Ports as plain data for another thread, and the images that it names. */
export function packPorts(ports: PortValues): { messages: PortMessages; images: Map<string, Recipe> } {
  const images = new Map<string, Recipe>();
  const pack = (value: PortValue, name: string): PortMessage | undefined => {
    if (value instanceof Recipe) {
      images.set(name, value);
      return { image: name, info: value.info() };
    }
    if (value === undefined) return undefined;
    if ("data" in value) return { data: value.forWorkers };
    return { list: Array.from(value, (image, index) => pack(image, `${name}#${index}`)) };
  };
  return { messages: mapValues(ports, pack), images };
}
