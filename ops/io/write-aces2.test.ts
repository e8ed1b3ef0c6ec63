import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";
import { readExr } from "../../testing/exr.ts";
import { LIGHTS, largestError, STUDIO_CONFIG } from "../../testing/ocio.ts";
import { ocioConvert } from "../../testing/ocio-convert.ts";
import { nodeOf } from "../../testing/ocio-node.ts";
import { lacks, temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const bipack = useEngine({ threads: 1 });

const SDR = ["aces 2.0 sdr", "ACES 2.0 - SDR 100 nits (Rec.709)"];
const HDR = ["ACES 2.0 HDR 1000", "ACES 2.0 - HDR 1000 nits (P3 D65)"];

async function shown(In, colorspace, settings) {
  const file = join(folder(), "out.exr");
  const Out = { op: "Write", inputs: { in: "In" }, knobs: { file, datatype: "float", view: true, colorspace } };
  await (await bipack.open({ In, Out }, { settings })).render();
  return readExr(file);
}

describe.skipIf(lacks("opencolorio"))("the ACES 2.0 views equal the studio config's within 0.1%", () => {
  test.each([
    [...SDR, "Linear Rec.709", "sRGB", "sRGB - Display"],
    [...SDR, "ACEScg", "Rec.1886", "Rec.1886 Rec.709 - Display"],
    [...HDR, "ACEScg", "Rec.2100 PQ", "Rec.2100-PQ - Display"],
    [...HDR, "Linear Rec.709", "Rec.2100 HLG", "Rec.2100-HLG - Display"],
  ])("%s (%s) from %s to %s", async (view, theirView, workingSpace, colorspace, display) => {
    const from = workingSpace === "ACEScg" ? workingSpace : "Linear Rec.709 (sRGB)";
    const expected = ocioConvert(LIGHTS, STUDIO_CONFIG, "--view", from, display, theirView);
    const actual = await shown(nodeOf(LIGHTS), colorspace, { workingSpace, view });
    // A display's curve is so steep at black that it turns a matrix's rounding into several codes, so light is compared.
    const lightOf = (codes) => ocioConvert(codes, STUDIO_CONFIG, display, "CIE XYZ-D65 - Display-referred");
    expect(largestError(lightOf(actual), lightOf(expected))).toBeLessThan(1e-3);
  });
});

test("infinite light shows as white", async () => {
  const In = pixels({ R: Infinity, G: Infinity, B: Infinity }, { format: [1, 1] });
  const tile = await shown(In, "sRGB", { view: SDR[0] });
  for (const name of "RGB") expect(tile.plane(name)[0]).toBeCloseTo(1, 4);
});
