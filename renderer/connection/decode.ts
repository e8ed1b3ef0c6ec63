import type { ServerMessage } from "../../server/protocol.ts";

const LENGTH_BYTES = 4;

/** Reads a frame as server/protocol.ts lays it out. A binary frame's bytes are not copied. */
export function decodeMessage(frame: string | ArrayBuffer): ServerMessage {
  if (typeof frame === "string") return JSON.parse(frame);
  const length = new DataView(frame).getUint32(0, true);
  const header = JSON.parse(new TextDecoder().decode(new Uint8Array(frame, LENGTH_BYTES, length)));
  return { ...header, value: { ...header.value, bytes: new Uint8Array(frame, LENGTH_BYTES + length) } };
}
