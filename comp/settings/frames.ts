import { isInteger } from "../document/json.ts";
import { MAX_FRAMES } from "../document/limits.ts";
import { compError } from "../problems/place.ts";
import { type CompError, labelFrames } from "../problems/problem.ts";
import { count, quote } from "../problems/wording.ts";

interface Run {
  readonly first: number;
  readonly last: number;
  readonly step: number;
}

const RUN = /^(-?\d+)(?:\s*-\s*(-?\d+)(?:\s*x\s*(\d+))?)?$/i;

const lengthOf = ({ first, last, step }: Run): number => Math.floor((last - first) / step) + 1;

const tooMany = (what: string): CompError => compError(`${what} is over the limit of ${count(MAX_FRAMES)} frames`);

function adviceOn(text: string): string {
  const stepped = /^(-?\d+)-(-?\d+)[:/](\d+)$/.exec(text);
  if (stepped) return `For steps of ${stepped[3]}, write ${stepped[1]}-${stepped[2]}x${stepped[3]}`;
  const range = /^(-?\d+)\s*(?::|\.{2,3}|–|—)\s*(-?\d+)$/.exec(text);
  if (range) return `Write ${range[1]}-${range[2]}`;
  return "Write whole frames like 7, 1-100, 1-100x2 or 1,5,10-12";
}

function parseRun(text: string): Run {
  const match = RUN.exec(text);
  if (!match) throw compError(`${quote(text)} is not a frame range. ${adviceOn(text)}`);
  // Adding 0 turns -0 into 0.
  const run = { first: Number(match[1]) + 0, last: Number(match[2] ?? match[1]), step: Number(match[3] ?? 1) };
  if (run.step === 0) throw compError(`the frame range ${quote(text)} has a step of 0`);
  if (run.last < run.first) {
    throw compError(
      `the frame range ${quote(text)} runs backwards. Write ${formatRun({ ...run, first: run.last, last: run.first })}`,
    );
  }
  if (lengthOf(run) > MAX_FRAMES) throw tooMany(`the range ${quote(text)}`);
  if (!Object.values(run).every(isInteger)) throw compError(`${quote(text)} holds a number that is too large`);
  return run;
}

/** The frames that texts such as `1,5,10-20x2` name, each once, in the order given. */
export function parseFrames(texts: readonly string[]): number[] {
  const pieces = texts.flatMap((text) => {
    const filled = text
      .split(",")
      .map((piece) => piece.trim())
      .filter(Boolean);
    return filled.length > 0 ? filled : [text];
  });
  const frames = new Set<number>();
  for (const { first, last, step } of [...new Set(pieces)].map(parseRun)) {
    for (let frame = first; frame <= last; frame += step) {
      // Ranges may overlap, so their total is known only by counting.
      if (frames.add(frame).size > MAX_FRAMES) throw tooMany("the list of ranges");
    }
  }
  return [...frames];
}

/** Every frame from `first` to `last`, both included. */
export function frameRange(first: number, last: number): number[] {
  const length = lengthOf({ first, last, step: 1 });
  if (length > MAX_FRAMES) throw tooMany(`the range ${first}-${last}`);
  return Array.from({ length }, (_, index) => first + index);
}

function formatRun({ first, last, step }: Run): string {
  if (first === last) return String(first);
  return step === 1 ? `${first}-${last}` : `${first}-${last}x${step}`;
}

/** A short text that `parseFrames` reads back as the same frames in the same order. */
export function formatFrames(frames: readonly number[]): string {
  const runs: string[] = [];
  for (let start = 0, end = 0; start < frames.length; start = ++end) {
    const first = frames[start]!;
    const step = (frames[start + 1] ?? first) - first;
    while (step > 0 && frames[end + 1] === frames[end]! + step) end++;
    // "1,5" reads better than "1-5x4", and leaves the 5 free to start a run.
    if (step > 1 && end - start < 2) end = start;
    runs.push(formatRun({ first, last: frames[end]!, step }));
  }
  return runs.join(",");
}

/** For a message: "frame 7", or "frames 1-10,15". */
export const nameFrames = (frames: readonly number[]): string => labelFrames(formatFrames(frames));

/** Each frame of the lists once, in rising order. */
export const unionOfFrames = (...lists: readonly Iterable<number>[]): number[] =>
  [...new Set(lists.flatMap((list) => [...list]))].sort((a, b) => a - b);

/** The frames that are not among `others`. */
export function framesExcept(frames: readonly number[], others: Iterable<number>): number[] {
  const excluded = new Set(others);
  return frames.filter((frame) => !excluded.has(frame));
}
