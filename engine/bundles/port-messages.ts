import type { ImageInfo } from "../../sdk/image.ts";
import { mapValues } from "../base/records.ts";

/** What arrives at a port: an image's name and description, a list of those, or data. */
export type PortMessage =
  | { readonly image: string; readonly info: ImageInfo }
  | { readonly list: readonly (PortMessage | undefined)[] }
  | { readonly data: unknown };

export type PortMessages = Readonly<Record<string, PortMessage | undefined>>;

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
