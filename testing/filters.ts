import { expect } from "vitest";
import type { CompNode } from "../comp/document/document.ts";
import { type Box, boxes } from "../sdk/box.ts";
import type { Edges } from "../sdk/image.ts";
import { type Nodes, pixels, type TestPicture } from "./engine.ts";

export type Field = (x: number, y: number) => number;

/** Values from 0 to 1 that a float holds exactly, with no pattern that a filter could hide behind. */
export const speckle: Field = (x, y) =>
  (Math.imul(Math.imul(x + 9, 73_856_093) ^ Math.imul(y + 5, 19_349_663), 2_654_435_761) >>> 16) / 65_536;

/** The field's values over a box, bottom row first. */
export function tabulate(field: Field, box: Box): Float32Array {
  const width = boxes.width(box);
  return Float32Array.from({ length: boxes.area(box) }, (_, at) =>
    field(box[0] + (at % width), box[1] + Math.floor(at / width)),
  );
}

/** A node whose channels are these fields. */
export function painted(fields: Readonly<Record<string, Field>>, box: Box, edges: Edges = "repeat"): CompNode {
  const planes = Object.entries(fields).map(([name, field]) => [name, tabulate(field, box)]);
  return pixels(Object.fromEntries(planes), { box, edges });
}

/** The field as a filter sees it when it is cut to a box. */
export function bounded(field: Field, [left, bottom, right, top]: Box, edges: Edges): Field {
  return (x, y) => {
    const [u, v] = [Math.min(right - 1, Math.max(left, x)), Math.min(top - 1, Math.max(bottom, y))];
    return edges === "repeat" || (u === x && v === y) ? field(u, v) : 0;
  };
}

/** A comp in which the node `Subject` is this op, fed by a node at each port. */
export function around(op: string, knobs: CompNode["knobs"], inputs: Nodes): Nodes {
  return {
    ...inputs,
    Subject: { op, knobs, inputs: Object.fromEntries(Object.keys(inputs).map((port) => [port, port])) },
  };
}

/** Checks every pixel of a channel within `box`, and names the first that is wrong. */
export function expectField(
  picture: TestPicture,
  channel: string,
  field: Field,
  tolerance = 0,
  box = picture.region,
): void {
  expect(boxes.isEmpty(box)).toBe(false);
  for (let y = box[1]; y < box[3]; y++) {
    for (let x = box[0]; x < box[2]; x++) {
      const [actual, wanted] = [picture.at(x, y)[channel]!, Math.fround(field(x, y))];
      if (!(Math.abs(actual - wanted) <= tolerance)) expect(actual, `${channel} at (${x}, ${y})`).toBe(wanted);
    }
  }
}
