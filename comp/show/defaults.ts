import type { Catalog, OpDescription } from "../../sdk/catalog.ts";
import { own } from "../document/document.ts";
import { describeUnknownKnob, readKnob } from "../knobs/value.ts";
import { suggest } from "../problems/nearest.ts";
import { Fault, warningAt } from "../problems/place.ts";
import type { Problem } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";
import { byFormatName } from "../settings/named-formats.ts";
import type { Show, ShowValue } from "./show.ts";

const ANY_FORMAT = { width: 1, height: 1, pixelAspect: 1 };

const isNamed = (op: OpDescription, name: string): boolean => name === op.name || name === `${op.bundle}.${op.name}`;

/** The value as a node stores it. It throws a `Fault` if the op would refuse it. */
function storedValue(op: OpDescription, { key: [, knob], value }: ShowValue, show: Show): unknown {
  const declared = own(op.knobs, knob!);
  if (!declared) throw new Fault(describeUnknownKnob(op, knob!, suggest));
  const stored = declared.kind === "format" ? byFormatName(value, show.formats) : value;
  readKnob(declared, stored, ANY_FORMAT);
  return stored;
}

const defaultsIn = ({ values }: Show): ShowValue[] => values.filter(({ field }) => field === "defaults");

function faultOf(op: OpDescription, entry: ShowValue, show: Show): string | undefined {
  try {
    storedValue(op, entry, show);
    return undefined;
  } catch (error) {
    if (error instanceof Fault) return error.message;
    throw error;
  }
}

/** The knobs that the show gives a new node of this op. Those that `defaultsProblems` names are left out. */
export function showKnobs(show: Show, op: OpDescription): Record<string, unknown> {
  const sound = defaultsIn(show).filter((entry) => isNamed(op, entry.key[0]!) && !faultOf(op, entry, show));
  // An op has two names, and the nearest config must win under either.
  return Object.fromEntries(sound.toReversed().map((entry) => [entry.key[1], storedValue(op, entry, show)]));
}

/** They are warnings, since no picture depends on a default. */
export function defaultsProblems(show: Show, { ops }: Catalog): Problem[] {
  return defaultsIn(show).flatMap((entry) => {
    const { file, key } = entry;
    const op = ops.find((each) => isNamed(each, key[0]!));
    const fault = op
      ? faultOf(op, entry, show)
      : `no op named ${quote(key[0])} is loaded${suggest(key[0]!, () => ops.map(({ name }) => name))}`;
    return fault === undefined
      ? []
      : [warningAt({ file }, `${file}: the default ${key.join(".")} is ignored: ${fault}`)];
  });
}
