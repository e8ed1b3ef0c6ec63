import { beforeAll, describe, expect, test, vi } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { correlationOf, differences, grainyFootage, rmsOf, SIZE } from "../../testing/grainy.ts";
import { lacks, temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
vi.stubEnv("XDG_CACHE_HOME", folder());
const { open, picture } = useEngine();
const settings = { first: 1, last: 3, format: SIZE };

/** A shadow and a highlight, with cloth along the bottom that the patch covers. */
const SCENE = "np.where(x < 96, 0.02, 0.8) * (1 + (y < 56) * 0.2 * cloth)";
const NOISE = "0.03 * clean ** 0.5 * [1, 0.7, 2] * (0.6 * grain(0.8) + 0.8 * grain(0.8, 1))";
const deviationAt = (level, channel) => 0.03 * Math.sqrt(level) * { R: 1, G: 0.7, B: 2 }[channel];
const NEIGHBOURLY = Math.exp(-1 / (4 * 0.8 ** 2));
/** Each lies on the plate's other level. */
const PATCHES = [
  [0.8, [0, 0, 96, 48]],
  [0.02, [96, 0, 192, 48]],
];

describe.skipIf(lacks("python3-openimageio"))("grain that is put back", () => {
  let nodes = {};
  const show = (node, frame = 2) => picture(nodes, node, { settings, frame });
  const grainOf = async (node, channel, box, frame = 2) =>
    differences(await show(node, frame), await show("Comp", frame), channel, box);

  beforeAll(async () => {
    const patch = (source, [color, area]) => ({
      op: "Rectangle",
      inputs: { in: source },
      knobs: { area, color, output: "rgb" },
    });
    const sources = { in: "Comp", plate: "Noisy", denoised: "Denoise" };
    const shot = {
      ...grainyFootage(folder(), SCENE, NOISE),
      Denoise: { op: "Denoise", inputs: { in: "Noisy" } },
      Half: patch("Denoise", PATCHES[0]),
      Comp: patch("Half", PATCHES[1]),
      Mask: { op: "Rectangle", knobs: { area: [0, 0, 192, 52] } },
      Soft: { op: "Constant", knobs: { color: 0.5 } },
      Own: { op: "Regrain", inputs: sources },
      Borrowed: { op: "Regrain", inputs: { ...sources, mask: "Mask" } },
      Mixed: { op: "Regrain", inputs: { ...sources, mask: "Soft" } },
      Matched: { op: "Grain", inputs: { in: "Comp", profile: "Denoise" } },
      Twice: { op: "Grain", inputs: { in: "Comp", profile: "Denoise" }, knobs: { amount: 2, channels: "rgba" } },
    };
    ({ nodes } = await (await open(shot, { settings })).execute(["Denoise"]));
  });

  test.each(["Own", "Borrowed"])("%s is the plate, to the bit, where nothing changed", async (node) => {
    const [result, plate] = [await show(node), await show("Noisy")];
    for (const channel of "RGBA") expect(rmsOf(differences(result, plate, channel, [0, 48, ...SIZE]))).toBe(0);
  });

  test.each(["Borrowed", "Matched"])(
    "%s is as strong, wide and grey as the plate's, and new at each frame",
    async (node) => {
      for (const [level, box] of PATCHES) {
        const grain = {};
        for (const channel of "RGB") {
          grain[channel] = await grainOf(node, channel, box);
          expect(Math.abs(rmsOf(grain[channel]) / deviationAt(level, channel) - 1)).toBeLessThan(0.1);
        }
        expect(Math.abs(correlationOf(grain.G, grain.G, 1) - NEIGHBOURLY)).toBeLessThan(0.07);
        expect(Math.abs(correlationOf(grain.R, grain.B) - 0.8 ** 2)).toBeLessThan(0.07);
        expect(Math.abs(correlationOf(grain.G, await grainOf(node, "G", box, 3)))).toBeLessThan(0.1);
      }
    },
  );

  test("without a mask it is the plate's own, scaled to the patch's level; inside one, it owes nothing to what was there", async () => {
    for (const [level, box] of PATCHES) {
      const removed = differences(await show("Noisy"), await show("Denoise"), "G", box);
      const [own, borrowed, mixed] = await Promise.all(
        ["Own", "Borrowed", "Mixed"].map((node) => grainOf(node, "G", box)),
      );
      expect(correlationOf(own, removed)).toBeGreaterThan(0.95);
      expect(rmsOf(own) / rmsOf(removed) / Math.sqrt(level / (0.82 - level))).toBeCloseTo(1, 0.5);
      expect(Math.abs(correlationOf(borrowed, removed))).toBeLessThan(0.1);
      expect(rmsOf(mixed) / Math.hypot(rmsOf(own), rmsOf(borrowed))).toBeCloseTo(Math.SQRT1_2, 1);
    }
  });

  test("Grain's amount scales a profile, which gives alpha none", async () => {
    expect(rmsOf(await grainOf("Twice", "G")) / rmsOf(await grainOf("Matched", "G"))).toBeCloseTo(2, 3);
    expect(rmsOf(await grainOf("Twice", "A"))).toBe(0);
  });
});

test("Regrain names an input that is missing, or of another size", async () => {
  const sources = { Plate: { op: "Constant" }, Small: { op: "Constant", knobs: { format: [32, 24] } } };
  const show = (inputs) => picture({ ...sources, Regrain: { op: "Regrain", inputs } }, "Regrain");
  await expect(show({ in: "Plate", plate: "Plate" })).rejects.toThrow("its input denoised has no picture");
  await expect(show({ in: "Small", plate: "Plate", denoised: "Plate" })).rejects.toThrow(
    "plate is 64×48 and the comp is 32×24",
  );
});
