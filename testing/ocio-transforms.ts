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
