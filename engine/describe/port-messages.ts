import type { ImageInfo } from "../../sdk/image.ts";
import { mapValues } from "../base/records.ts";
import { Recipe } from "../graph/image.ts";
import type { PortMessage } from "../worker/protocol.ts";

interface DataAtPort {
  /** As the hooks that describe a frame see it. */
  readonly data: unknown;
  /** As those on the worker threads do, where there is no asking for other times, and images are only described. */
  readonly forWorkers: unknown;
}

/** What arrives at one port of a node. */
export type PortValue = Recipe | readonly (Recipe | undefined)[] | DataAtPort | undefined;
export type PortValues = Readonly<Record<string, PortValue>>;
export type PortMessages = Readonly<Record<string, PortMessage | undefined>>;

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

/** Ports as a hook sees them, with each image in the form that `open` gives it. */
export function openPorts(
  messages: PortMessages,
  open: (image: string, info: ImageInfo) => unknown,
): Record<string, unknown> {
  const unpack = (message: PortMessage | undefined): unknown => {
    if (message === undefined) return undefined;
    if ("list" in message) return message.list.map(unpack);
    return "data" in message ? message.data : open(message.image, message.info);
  };
  return mapValues(messages, unpack);
}
