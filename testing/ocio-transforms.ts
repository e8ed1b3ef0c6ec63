import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Fields } from "../colour/ocio/fields.ts";
import { selfContainedOperations } from "../colour/ocio/transforms/index.ts";
import { parseYaml } from "../colour/ocio/yaml.ts";
import { inverted } from "../colour/operations/operation.ts";
import { configOf, largestError } from "./ocio.ts";
import { ocioConvert } from "./ocio-convert.ts";
import { runOperations } from "./operations.ts";
import type { FakeTile } from "./tiles.ts";

const REC_709 = [0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 0.3127, 0.329];

/** Lists of params to try, for the fixed functions that take any. */
export const FIXED_FUNCTION_PARAMS: Readonly<Record<string, readonly (readonly number[])[]>> = {
  ACES2_OutputTransform: [[100, ...REC_709]],
  ACES2_RGB_TO_JMh: [REC_709],
  ACES2_TonescaleCompress: [[100]],
  ACES2_GamutCompress: [[100, ...REC_709]],
  ACES_GamutComp13: [
    [1.147, 1.264, 1.312, 0.815, 0.803, 0.88, 1.2],
    [1.5, 3, 1.01, 0, 0.5, 0.99, 4],
  ],
  REC2100_Surround: [[0.78], [1.2]],
  // HLG's curve, and Apple Log's.
  Lin_TO_GammaLog: [
    [0, 0.25, 0.5, 1, 0, Math.E, 0.17883277, 0.807825590164, 1, -0.07116723],
    [-0.05641088, 0.01, 2, 47.28711236, 0.05641088, 2, 0.08550479, 0.69336945, 1, 0.00964052],
  ],
  // One curve with steps between its parts, and one with no straight part.
  Lin_TO_DoubleLog: [
    [10, 0.25, 0.5, -1, 0, -1, 1.25, 1, 1, 1, 0.5, 1, 0],
    [2, 0, 0, -0.07, 0.09, -97, 1, 0.07, 0.09, 97, 1, 1, 0],
  ],
};

/** How far a transform or a flat group, in OpenColorIO's YAML, is from OpenColorIO's result: forward, then inverse. */
export function transformErrors(
  transform: string,
  inputs: FakeTile,
  inverseInputs = inputs,
  version = 2.5,
): [number, number] {
  const folder = mkdtempSync(join(tmpdir(), "bipack-config-"));
  try {
    const config = configOf(transform, folder, version);
    const fields = parseYaml(transform) as Fields;
    const steps = (fields.list("children") ?? [fields]) as Fields[];
    const operations = steps.flatMap((step) => selfContainedOperations(step, version));
    return [
      largestError(runOperations(inputs, operations), ocioConvert(inputs, config, "in", "out")),
      largestError(runOperations(inverseInputs, inverted(operations)), ocioConvert(inverseInputs, config, "out", "in")),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
