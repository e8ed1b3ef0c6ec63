import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readExr, writeExr } from "./exr.ts";
import { LIGHTS, largestError, STUDIO_CONFIG } from "./ocio.ts";
import { ocioConvert } from "./ocio-convert.ts";
import { lacks, ocioFolder, temporaryFolders } from "./outside.ts";

const folder = temporaryFolders()();
const [IN, OUT, LUT] = ["in.exr", "out.exr", "look.cube"].map((name) => join(folder, name));
const VIEW = ["sRGB - Display", "ACES 2.0 - SDR 100 nits (Rec.709)"];
/** OpenColorIO's OPTIMIZATION_LOSSLESS. */
const LOSSLESS = "0x89c3fc3";

describe.skipIf(lacks("opencolorio", "oiiotool"))("the tests' judge gives the pixels of ocioconvert", () => {
  test.each([
    [[IN, "ACEScg", OUT, "ARRI LogC4"]],
    [["--view", IN, "ACEScg", OUT, ...VIEW]],
    [["--invertview", IN, ...VIEW, OUT, "ACEScg"]],
    [["--invnamedtransform", "sRGB - Curve", IN, OUT]],
    [["--lut", LUT, IN, OUT]],
  ])("case %#", (args) => {
    writeFileSync(LUT, "LUT_3D_SIZE 2\n.1 0 0\n1 0 0\n0 1 0\n1 .8 0\n0 0 1\n1 0 1\n0 1 1\n1 1 2\n");
    writeExr(IN, LIGHTS, { channels: ["R", "G", "B"].map((name) => ({ name, type: "float" })) });
    const env = { ...process.env, OCIO: STUDIO_CONFIG, OCIO_OPTIMIZATION_FLAGS: LOSSLESS };
    execFileSync(join(ocioFolder(), "ocioconvert"), args, { env });
    const words = args.filter((word) => word !== IN && word !== OUT);
    const judged = ocioConvert(LIGHTS, STUDIO_CONFIG, ...words);
    expect(largestError(judged, readExr(OUT))).toBe(0);
  });
});
