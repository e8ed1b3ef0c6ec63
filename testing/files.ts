import sharp, { type Channels } from "sharp";
import { expect } from "vitest";
import type { CompNode, StoredSettings } from "../comp/document/document.ts";
import type { JobEvent } from "../engine/api.ts";
import type { TestEngine, TestPicture } from "./engine.ts";

/** Saves one pixel, of one to four 8-bit channels, with no colour tag. */
export async function savePng(path: string, pixel: readonly number[]): Promise<string> {
  const raw = { width: 1, height: 1, channels: pixel.length as Channels };
  const image = sharp(Uint8Array.from(pixel), { raw }).toColourspace(pixel.length < 3 ? "b-w" : "srgb");
  await image.png({ compressionLevel: 0 }).toFile(path);
  return path;
}

/** For `toEqual`: these numbers, to so many decimal places. */
export const near = (values: readonly number[], places = 5): unknown[] =>
  values.map((value) => expect.closeTo(value, places));

/** Give `onEvent` to a job, and `warnings` fills with what it warns of. */
export function collectWarnings(): { warnings: string[]; onEvent(event: JobEvent): void } {
  const warnings: string[] = [];
  return { warnings, onEvent: (event) => void (event.event === "warning" && warnings.push(event.message)) };
}

export interface ReadResult extends TestPicture {
  readonly warnings: readonly string[];
  /** The first pixel, or zeros if there is none. */
  rgba(): number[];
}

/** Gives a function that shows what a Read with these knobs makes. */
export function readerOn(
  engine: TestEngine,
): (knobs: CompNode["knobs"], frame?: number, settings?: StoredSettings) => Promise<ReadResult> {
  return async (knobs, frame = 1, settings = {}) => {
    const { warnings, onEvent } = collectWarnings();
    const picture = await engine.picture({ In: { op: "Read", knobs } }, "In", { frame, settings, onEvent });
    return { ...picture, warnings, rgba: () => [..."RGBA"].map((name) => picture.planes.get(name)?.[0] ?? 0) };
  };
}
