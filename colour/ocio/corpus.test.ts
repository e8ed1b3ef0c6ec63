import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { noise } from "../../testing/exr.ts";
import { colourSamples, LIGHTS } from "../../testing/ocio.ts";
import { bothMenus, everyConversion, opened, operationsFor } from "../../testing/ocio-config.ts";
import { ocioConvert } from "../../testing/ocio-convert.ts";
import { agreementOf } from "../../testing/ocio-rounding.ts";
import { corpus, lacks } from "../../testing/outside.ts";
import { FakeTile } from "../../testing/tiles.ts";
import { forKernel } from "../operations/apply.ts";

const isWhole = process.env.OCIO_SWEEP === "all";
const SHARE = isWhole ? 1 : 0.06;

const isMissing = lacks("corpus", "opencolorio");
const CONFIGS = isMissing
  ? ["each config of the corpus"]
  : readdirSync(corpus("ocio"), { recursive: true }).filter((name) => /\.ocioz?$/.test(name));

const CODES = colourSamples((share) => 1.4 * share - 0.2);
const BOTH = new FakeTile([0, 0, 32, 64], ["R", "G", "B"], (name, x, y) =>
  y < 32 ? LIGHTS.plane(name)[x + 32 * y] : CODES.plane(name)[x + 32 * (y - 32)],
);

/** As a log or video code, light of 100 stands for more than a float can hold. */
function samplesFor(config, [first]) {
  if (first.startsWith("--")) return first === "--invertview" ? CODES : BOTH;
  return first === "scene_linear" || config.findSpace(first).encoding.endsWith("linear") ? BOTH : CODES;
}

/** Undefined for what both refuse, and for the inverse of a flat LUT, of which OpenColorIO makes black. */
function agreementOn(config, words) {
  const samples = samplesFor(config, words);
  const judge = () => ocioConvert(samples, config.path, ...words);
  try {
    forKernel(operationsFor(config, words));
  } catch (error) {
    if (error.message.includes("flattens the colours")) return undefined;
    expect(judge, error.message).toThrow("OpenColorIO");
    return undefined;
  }
  return agreementOf(samples, operationsFor(config, words), judge());
}

describe.skipIf(isMissing).each(CONFIGS)("%s agrees with OpenColorIO", (name) => {
  test("on its menus, and knows its keys", () => {
    const { config, warnings } = opened(corpus("ocio", name));
    const [ours, theirs] = bothMenus(config, config.findSpace("scene_linear").name);
    expect(ours).toEqual(theirs);
    // One of the configs misspells "aliases".
    expect(warnings.filter((warning) => !warning.includes('the key "alias"'))).toEqual([]);
  });

  test("on its spaces, views and looks, both ways", () => {
    const { config } = opened(corpus("ocio", name));
    const tried = everyConversion(config, "scene_linear").filter((_, index) => index === 0 || noise(index, 18) < SHARE);
    const results = tried.flatMap((words) => {
      const agreement = agreementOn(config, words);
      return agreement ? [{ words: words.join(", "), ...agreement }] : [];
    });
    if (isWhole) {
      const [quiet, noisy] = [true, false].map((is) => results.filter(({ noisyPixels }) => (noisyPixels === 0) === is));
      const largest = Math.max(...quiet.map(({ error }) => error));
      const pixels = noisy.reduce((sum, { noisyPixels }) => sum + noisyPixels, 0);
      console.info(name, { tried: tried.length, agree: quiet.length, largest, noisy: noisy.length, pixels });
    }
    expect(results.length).toBeGreaterThan(0);
    expect(results.filter(({ error }) => !(error < 1e-3))).toEqual([]);
  });
});
