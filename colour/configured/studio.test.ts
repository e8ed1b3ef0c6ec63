import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { readExr, writeExr } from "../../testing/exr.ts";
import { through } from "../../testing/nodes.ts";
import { colourSamples, LIGHTS, largestError } from "../../testing/ocio.ts";
import { ocioConvert } from "../../testing/ocio-convert.ts";
import { nodeOf } from "../../testing/ocio-node.ts";
import { corpus, lacks, temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const { open, picture } = useEngine({ threads: 1 });

const ocio = corpus("ocio", "studio-config-v4.0.0_aces-v2.0_ocio-v2.5.ocio");
const [display, view] = ["sRGB - Display", "ACES 2.0 - SDR 100 nits (Rec.709)"];
const look = "ACES 1.3 Reference Gamut Compression";
const CODES = colourSamples((share) => 0.05 + 0.8 * share);

const expectAgreement = (actual, samples, ...words) =>
  expect(largestError(actual, ocioConvert(samples, ocio, ...words))).toBeLessThan(1e-3);

describe.skipIf(lacks("corpus", "opencolorio"))("a comp under the studio config agrees with OpenColorIO", () => {
  test.each([
    ["Colorspace", { from: "compositing_log", to: "lin_rec709" }, CODES, ["ACEScct", "Linear Rec.709 (sRGB)"]],
    ["OCIODisplay", {}, LIGHTS, ["--view", "ACEScg", display, view]],
    ["OCIODisplay", { display, view, invert: true }, CODES, ["--invertview", display, view, "ACEScg"]],
    ["OCIOLook", { look }, LIGHTS, ["--look", "ACEScg", look]],
  ])("in %s %j", async (op, knobs, samples, words) => {
    const result = await picture({ In: nodeOf(samples), Out: through(op, "In", knobs) }, "Out", { settings: { ocio } });
    expectAgreement(result, samples, ...words);
  });

  test.each([
    ["ARRI LogC4", { colorspace: "ACES2065-1" }, ["ARRI LogC4", "ACES2065-1"]],
    ["ACEScct", { view: true }, ["--view", "ACEScct", display, view]],
  ])("from a Read of %s to a Write with %j", async (colorspace, knobs, words) => {
    const [plate, file] = ["plate.exr", "out.exr"].map((name) => join(folder(), name));
    writeExr(plate, CODES, { channels: ["R", "G", "B"].map((name) => ({ name, type: "float" })) });
    const nodes = {
      In: { op: "Read", knobs: { file: plate, colorspace } },
      Out: through("Write", "In", { file, datatype: "float", ...knobs }),
    };
    await (await open(nodes, { settings: { ocio } })).render();
    expectAgreement(readExr(file), CODES, ...words);
  });
});
