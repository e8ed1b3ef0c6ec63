// Checks that stored JSON has the shape of strokes. The engine judges their values.

import { DEFAULTS, type Stroke } from "./format.ts";
import { TOOL_NAMES } from "./tools.ts";

/** An edit shares nearly all its strokes with the list before it, so each answer is kept. */
function remembered(test: (value: object) => boolean): (value: unknown) => boolean {
  const answers = new WeakMap<object, boolean>();
  return (value) => {
    if (typeof value !== "object" || value === null) return false;
    const answer = answers.get(value) ?? test(value);
    answers.set(value, answer);
    return answer;
  };
}

const isNumbers = (value: unknown, least: number): boolean =>
  Array.isArray(value) && value.length >= least && value.every(Number.isFinite);

const FIELDS: Readonly<Record<string, (value: unknown) => boolean>> = {
  name: (value) => typeof value === "string",
  tool: (value) => TOOL_NAMES.includes(value as never),
  points: (value) => (value as unknown[]).every((point) => isNumbers(point, 2)),
  color: (value) => isNumbers(value, 3),
  offset: (value) => isNumbers(value, 2),
  frame: Number.isFinite,
  lifetime: (value) => Array.isArray(value) && value.every((end) => end === null || Number.isFinite(end)),
  hidden: (value) => typeof value === "boolean",
};

const isPlainField = ([field, value]: [string, unknown]): boolean =>
  Object.hasOwn(FIELDS, field) ? FIELDS[field]!(value) : typeof value === typeof Reflect.get(DEFAULTS, field);

const isPlainStroke = remembered((stroke) => Object.entries(stroke).every(isPlainField));
const isListOfPoints = remembered((list) => Array.isArray(list) && list.every((each) => Array.isArray(each?.points)));

export const isStrokeList = (value: unknown): value is readonly Stroke[] => isListOfPoints(value);

/** Whether every field is a plain value of its type, and none a curve or an expression. */
export const needsNoEvaluating: (strokes: readonly Stroke[]) => boolean = remembered((strokes) =>
  (strokes as Stroke[]).every(isPlainStroke),
);
