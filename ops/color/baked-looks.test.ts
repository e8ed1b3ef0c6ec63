import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { colourSamples, configOf, LIGHTS, largestError } from "../../testing/ocio.ts";
import { ocioConvert } from "../../testing/ocio-convert.ts";
import { nodeOf } from "../../testing/ocio-node.ts";
import { lacks, ocioFolder, temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const { picture } = useEngine({ threads: 1 });

/** Holds the op to what OpenColorIO makes of the same file. `options` are those of its FileTransform. */
async function expectAgreement(op, knobs, samples, options) {
  const config = configOf(`!<FileTransform> {src: ${JSON.stringify(knobs.file)}, ${options}}`, folder());
  const expected = ocioConvert(samples, config, "in", "out");
  const nodes = { In: nodeOf(samples), Out: { op, knobs, inputs: { in: "In" } } };
  expect(largestError(await picture(nodes, "In"), expected)).toBeGreaterThan(0.1);
  expect(largestError(await picture(nodes, "Out"), expected)).toBeLessThan(1e-3);
}

describe.skipIf(lacks("opencolorio"))("a LUT that OpenColorIO baked", () => {
  // Saturation mixes the channels, so it needs a cube. Without it, a type that can hold curves gets them.
  const CURVES = "--slope 0.9 0.7 0.5 --offset 0.02 0.05 0.1 --power 1.8 1.2 0.7";
  const LOOKS = { curves: CURVES, cube: `${CURVES} --sat 0.6` };
  const samples = colourSamples((share) => 1.4 * share - 0.2);

  test.each([
    ["iridas_cube", "cube", "cube", "tetrahedral"],
    ["iridas_cube", "cube", "cube", "linear"],
    ["resolve_cube", "cube", "cube", "tetrahedral"],
    ["resolve_cube", "cube", "curves", "linear"],
    ["flame", "3dl", "cube", "tetrahedral"],
    ["lustre", "3dl", "cube", "tetrahedral"],
    ["spi1d", "spi1d", "curves", "linear"],
    ["spi3d", "spi3d", "cube", "tetrahedral"],
    ["cinespace", "csp", "cube", "tetrahedral"],
  ])("as %s .%s, of %s, is applied as it applies it: %s", async (format, extension, look, interpolation) => {
    const file = join(folder(), `look.${extension}`);
    const options = `${LOOKS[look]} --format ${format} --cubesize 17`.split(" ");
    execFileSync(join(ocioFolder(), "ociobakelut"), [...options, file]);
    await expectAgreement("LUT", { file, interpolation }, samples, `interpolation: ${interpolation}`);
  });
});

describe.skipIf(lacks("opencolorio"))("an ASC CDL", () => {
  const correction = (id, slope) =>
    `<ColorCorrection id="${id}"><SOPNode><Slope>${slope} 1.1 0.8</Slope><Offset>0.02 -0.05 0</Offset>` +
    "<Power>0.9 1.2 1.5</Power></SOPNode><SatNode><Saturation>1.3</Saturation></SatNode></ColorCorrection>";
  const two = [correction("a", 0.5), correction("b", 2)];
  const decisions = two.map((each) => `<ColorDecision>${each}</ColorDecision>`);

  test.each([
    ["cc", two[1]],
    ["ccc", `<ColorCorrectionCollection>${two.join("")}</ColorCorrectionCollection>`],
    ["cdl", `<ColorDecisionList>${decisions.join("")}</ColorDecisionList>`],
  ])("in a .%s is applied as OpenColorIO applies it", async (extension, text) => {
    const file = join(folder(), `grade.${extension}`);
    writeFileSync(file, `${text}\n`);
    await expectAgreement("CDL", { file, id: "b" }, LIGHTS, "cccid: b");
  });
});
