import type { InputTile } from "bipack/sdk";
import type { Scratch, Sheet } from "./scratch.ts";

/** Up to four channels of the picture so far, and all that a tool needs to work on them. */
export interface Easel {
  readonly canvas: Sheet;
  readonly channels: readonly string[];
  /** The channels that hold light, which alone are dodged and burnt. */
  readonly colours: readonly string[];
  /** The canvas is the matte of the paint. */
  readonly isMatte: boolean;
  readonly inputs: Readonly<Record<string, InputTile | undefined>>;
  readonly scratch: Scratch;
  checkCancelled(): void;
}
