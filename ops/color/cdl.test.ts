import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";
import { collectWarnings } from "../../testing/files.ts";
import { configOf, LIGHTS, largestError } from "../../testing/ocio.ts";
import { ocioConvert } from "../../testing/ocio-convert.ts";
import { nodeOf } from "../../testing/ocio-node.ts";
import { near } from "../../testing/ops.ts";
import { corpus, lacks, temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const { picture } = useEngine({ threads: 1 });

const grade = (In, knobs, options) => picture({ In, Out: { op: "CDL", knobs, inputs: { in: "In" } } }, "Out", options);

describe.skipIf(lacks("corpus", "opencolorio"))("agrees with OpenColorIO within 0.1%", () => {
  test.each([
    ["cdl_test1.cc", ""],
    ["cdl_test_SATNode.cc", "foo"],
    ["cdl_test1.ccc", ""],
    ["cdl_test1.ccc", "cc0002"],
    ["cdl_test1.ccc", "3"],
    ["cdl_test1.cdl", "cc0003"],
    ["cdl_test1.cdl", "4"],
  ])("%s, id '%s'", async (name, id) => {
    const file = corpus("luts", "cdl", name);
    const config = configOf(`!<FileTransform> {src: ${JSON.stringify(file)}, cccid: "${id}"}`, folder());
    const expected = ocioConvert(LIGHTS, config, "in", "out");
    expect(largestError(await grade(nodeOf(LIGHTS), { file, id }), expected)).toBeLessThan(1e-3);
  });
});

test("slope, offset, power and saturation, in that order, and nothing is clamped", async () => {
  const input = pixels({ R: 1, G: 0.5, B: -1, A: 0.5 });
  const knobs = { slope: [2, 1, 1], offset: 0.5, power: 2 };
  expect((await grade(input, knobs)).at(0, 0)).toEqual(near({ R: 6.25, G: 1, B: -0.5, A: 0.5 }));
  const grey = await grade(input, { ...knobs, saturation: 0 }, { settings: { workingSpace: "ACEScg" } });
  expect(grey.at(0, 0).G).toBeCloseTo(0.2126 * 6.25 + 0.7152 - 0.0722 * 0.5, 5);
});

test("an id that picks no one correction is never silent", async () => {
  const file = join(folder(), "reel.ccc");
  const corrections = ["a", "b", "b"].map((id) => `<ColorCorrection id="${id}"/>`);
  writeFileSync(file, `<ColorCorrectionCollection>${corrections.join("")}</ColorCorrectionCollection>`);
  const input = pixels({ R: 1 });
  await expect(grade(input, { file, id: "c" })).rejects.toThrow(
    'reel.ccc: no correction has the id "c". It has "a", "b"',
  );
  await expect(grade(input, { file, id: "b" })).rejects.toThrow('2 corrections have the id "b"');
  const { warnings, onEvent } = collectWarnings();
  await grade(input, { file }, { onEvent });
  expect(warnings).toEqual([expect.stringContaining("3 corrections, and the first is used")]);
});
