// Nuke's channel file: a line for each frame, with its number, a position, three angles and perhaps a field of view.

import { type Matrix4, matrices4 } from "bipack/sdk";
import { Lines, numberOf } from "../../colour/lut/lines.ts";
import { cutOff } from "../source.ts";
import { mix, rangeOf, spanAt } from "./keys.ts";
import type { Lens, ReadOptions, SceneFile } from "./model.ts";
import { quaternionOf, slerp, turnByQuaternion, xyz } from "./space.ts";

const [FRAME, POSITION, ANGLES, FIELD_OF_VIEW] = [0, 1, 4, 7];

const decimalsOf = (word: string): number => word.split(".")[1]?.length ?? 0;

function rowsOf(text: string): number[][] {
  const [lines, rows] = [new Lines(text), [] as number[][]];
  const decimals: number[] = [];
  const columns = lines.words.length === FIELD_OF_VIEW ? FIELD_OF_VIEW : FIELD_OF_VIEW + 1;
  for (; !lines.isAtEnd; lines.advance()) {
    const row = lines.words.map(numberOf) as number[];
    if (row.length !== columns || row.includes(undefined!))
      throw lines.expected(
        `a frame, a position${columns > FIELD_OF_VIEW ? ", three angles and a field of view" : " and three angles"}`,
      );
    const before = rows.at(-1)?.[FRAME] ?? -Infinity;
    if (row[FRAME]! <= before) throw lines.fault(`frame ${row[FRAME]} comes after frame ${before}`);
    if (row[FIELD_OF_VIEW]! <= 0 || row[FIELD_OF_VIEW]! >= 180)
      throw lines.fault("the field of view must lie between 0 and 180 degrees");
    decimals.push(...lines.words.slice(rows.length === 0 ? POSITION : -1).map(decimalsOf));
    rows.push(row);
  }
  // The file has no mark at its end, but a last number that is shorter than all the others has lost its digits.
  const last = decimals.pop();
  const isShort = decimals.every((count) => count === decimals[0] && count > last!);
  if (last === undefined || (isShort && /[\d.]$/.test(text))) throw cutOff();
  return rows;
}

export function readChan(text: string, { rotationOrder }: ReadOptions): SceneFile {
  const rows = rowsOf(text);
  const frames = rows.map((row) => row[FRAME]!);
  const rotationOf = (key: number): number[] => quaternionOf(matrices4.rotate(xyz(rows[key]!, ANGLES), rotationOrder));
  function matrixAt(frame: number): Matrix4 {
    const { before, after, share } = spanAt(frames, frame);
    // Angles may jump by a whole turn from one line to the next, so they cannot be mixed.
    const rotation = slerp(rotationOf(before), rotationOf(after), share);
    return matrices4.chain(
      turnByQuaternion(rotation),
      matrices4.move(xyz(mix(rows[before]!, rows[after]!, share), POSITION)),
    );
  }
  function lensAt(frame: number): Lens {
    const { before, after, share } = spanAt(frames, frame);
    const degrees = mix(rows[before]!, rows[after]!, share)[FIELD_OF_VIEW];
    return degrees === undefined ? {} : { height: 2 * Math.tan((degrees * Math.PI) / 360) };
  }
  return { cameras: [{ path: "/camera", matrixAt, lensAt, range: rangeOf([frames]) }], meshes: [], unit: 1 };
}
