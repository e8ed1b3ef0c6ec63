import { join } from "node:path";
import sharp from "sharp";
import { expect } from "vitest";
import type { CompNode } from "../comp/document/document.ts";
import type { PixelValues } from "../engine/api.ts";
import { type Nodes, type TestPicture, useEngine } from "./engine.ts";

type Apply = (op: string, knobs?: CompNode["knobs"], inputs?: Nodes, frame?: number) => Promise<TestPicture>;

/** Call it at the top of a test file. It gives a function that shows one op, fed by a node at each port, at 8×6. */
export function useOps(): Apply {
  const { picture } = useEngine({ threads: 1 });
  return (op, knobs = {}, inputs = {}, frame = 1) => {
    const wires = Object.fromEntries(Object.keys(inputs).map((port) => [port, port]));
    const nodes = { ...inputs, Subject: { op, knobs, inputs: wires } };
    return picture(nodes, "Subject", { frame, settings: { format: [8, 6] } });
  };
}

/** For `toEqual`: the same channels, each to 5 decimal places. */
export function near(values: PixelValues): Record<string, unknown> {
  return Object.fromEntries(Object.entries(values).map(([channel, value]) => [channel, expect.closeTo(value, 5)]));
}

/** A source whose pixels are the number of the frame. */
export const CLOCK: CompNode = { op: "Constant", knobs: { color: { expr: "frame" } } };

/** A Read of frames 1 to 3, which it writes into `folder`. */
export async function footage(folder: string): Promise<CompNode> {
  const grey = sharp({ create: { width: 2, height: 2, channels: 3, background: "grey" } });
  for (const frame of [1, 2, 3]) await grey.toFile(join(folder, `grey.${frame}.png`));
  return { op: "Read", knobs: { file: join(folder, "grey.#.png") } };
}
