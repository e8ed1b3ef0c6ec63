import { isObject } from "../../comp/document/json.ts";
import type { ServerMessage } from "../protocol.ts";

const LENGTH_BYTES = 4;
const ALIGNMENT = 8;

/** Lays a message out as protocol.ts says: text, or else a head and the bytes that follow it. */
export function encodeMessage(message: ServerMessage): string | [head: Buffer, bytes: Uint8Array] {
  if (message.kind === "failure" || !isObject(message.value)) return JSON.stringify(message);
  const { bytes, ...value } = message.value;
  if (!(bytes instanceof Uint8Array)) return JSON.stringify(message);

  const json = JSON.stringify({ ...message, value });
  const head = Buffer.alloc(Math.ceil((LENGTH_BYTES + Buffer.byteLength(json)) / ALIGNMENT) * ALIGNMENT, " ");
  head.writeUInt32LE(head.length - LENGTH_BYTES);
  head.write(json, LENGTH_BYTES);
  return [head, bytes];
}
