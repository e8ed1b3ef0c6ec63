// The numbers and keys in a Roto's `curves`, which are not written as those of other knobs are.
import { type NukeCurve, readCurve } from "../../curves.ts";
import { NoEqual } from "../../report.ts";
import { itemsOf, numberIn, type Word } from "../../words.ts";
import { UNKNOWN_FORM } from "./tree.ts";

/** By the low four bits of a key's interpolation, the letter that an ordinary curve has for it. */
const SHAPES = ["S", "K", "L", "R", "C"];
/** The bits that say that the artist has set a key's slopes. */
const HAS_OWN_SLOPES = 0x30;

/** Floats are mostly written as their bits: `x3f800000` is 1. */
export function floatIn({ text }: Word): number {
  const bits = /^0?x([0-9a-f]{8})$/i.exec(text)?.[1];
  const float = bits && new Float32Array(Uint32Array.of(Number.parseInt(bits, 16)).buffer)[0]!;
  const value = typeof float === "number" ? Number(float.toPrecision(8)) : numberIn(text);
  if (value === undefined || !Number.isFinite(value)) throw new NoEqual(UNKNOWN_FORM);
  return value;
}

/** After a key's value come the slope and length of each handle, or `-` for none, and then perhaps its interpolation. */
function wordsOfKey(time: number, value: number, rest: readonly Word[]): string[] {
  const numbers = rest.filter(({ text }) => text !== "-").map(floatIn);
  const flags = numbers.length % 4 === 1 ? numbers.at(-1)! : undefined;
  const shape = flags === undefined ? [] : [SHAPES[flags & 0xf] ?? "S"];
  const hasSlopes = numbers.length >= 4 && (flags === undefined || (flags & HAS_OWN_SLOPES) !== 0);
  return [...shape, `x${time}`, String(value), ...(hasSlopes ? [`s${numbers[0]}`, `t${numbers[2]}`] : [])];
}

/** `items` are keys that each start with their time, unless there are shared `times`. One value alone is a constant. */
export function curveIn(items: readonly Word[], times: readonly number[]): NukeCurve | number {
  if (items.length === 1 && !items[0]!.braced) return floatIn(items[0]!);
  if (items.length > 1 && times.length > 0 && items.length !== times.length) throw new NoEqual(UNKNOWN_FORM);
  const keys = items.map((item, index) => {
    const words = item.braced ? itemsOf(item.text) : [item];
    const [time, value] = [times.length > 0 ? undefined : words.shift(), words.shift()];
    if (!value) throw new NoEqual(UNKNOWN_FORM);
    return [time ? floatIn(time) : times[index]!, floatIn(value), words] as const;
  });
  if (keys.every(([, value]) => value === keys[0]![1])) return keys[0]?.[1] ?? 0;
  return readCurve(keys.flatMap((key) => wordsOfKey(...key)));
}
