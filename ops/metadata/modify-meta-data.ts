import { defineOp, knob, OpError, port, z } from "bipack/sdk";
import { type CommonMetadata, commonMetadata, exactRate } from "../../formats/common-metadata.ts";
import { commonKeyOf } from "../../formats/exr/common-keys.ts";
import { typeOf } from "../../formats/exr/metadata.ts";
import { withVariables } from "../draw/text/message.ts";
import { removeKeys, setKeys } from "./entries.ts";
import { keysKnob } from "./keys.ts";

const VALUE = z.union([z.string(), z.number(), z.array(z.number())], "expected text, a number or a list of numbers");
const ENTRIES = z.record(z.string().min(1), VALUE, 'expected keys and values, such as { "reel": "A001" }');

const EXPECTED = { timecode: "a time code such as 01:00:00:12", reel: "a name", fps: "a number above 0" };

function commonValue(key: string, common: keyof CommonMetadata, given: unknown): unknown {
  const value = commonMetadata({ [common]: common === "fps" ? exactRate(Number(given)) : String(given) })[common];
  if (value === undefined) throw new OpError(`${key} must be ${EXPECTED[common]}, not "${given}"`, { knob: "set" });
  return value;
}

/** A type's own key for a time code, reel or rate sets the common key, which is what a Write follows. */
function entriesFor(key: string, given: unknown): [string, unknown][] {
  const common = commonKeyOf(key);
  const standardType = typeOf({}, key);
  if (!common) return [[key, standardType === "float" && Number.isFinite(Number(given)) ? Number(given) : given]];
  const value = commonValue(key, common, given);
  return (standardType ? [common] : [common, key]).map((name) => [name, value]);
}

export const ModifyMetaData = defineOp({
  name: "ModifyMetaData",
  doc: "Removes keys from the metadata, and then sets others. The pixels pass through.",
  inputs: { in: port.image() },
  knobs: {
    set: knob.json({}, ENTRIES, {
      doc: 'Keys and values, such as `{ "reel": "${SHOT}" }`. A value takes the same variables and metadata as a Text.',
    }),
    remove: keysKnob("", { doc: "Keys to remove, with spaces between. * stands for any text." }),
  },
  samples: [{ set: { reel: "A001", take: 3, note: "frame ${frame}" } }, { remove: "*" }],
  async describe(context) {
    const { inputs, knobs } = context;
    const { metadata } = inputs.in;
    const entries: [string, unknown][] = [];
    for (const [key, value] of Object.entries(knobs.set)) {
      const filled = typeof value === "string" ? await withVariables(value, "set", context, metadata) : value;
      entries.push(...entriesFor(key, filled));
    }
    return inputs.in.with({ metadata: setKeys(removeKeys(metadata, knobs.remove), Object.fromEntries(entries)) });
  },
});
