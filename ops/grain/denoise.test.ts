import { describe, expect, test, vi } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { collectWarnings } from "../../testing/files.ts";
import { differences, grainyFootage, meanOf, rmsOf, SIZE } from "../../testing/grainy.ts";
import { lacks, temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
vi.stubEnv("XDG_CACHE_HOME", folder());
const { open, picture } = useEngine();
const settings = { first: 1, last: 3, format: SIZE };
const denoise = (knobs = {}) => ({ op: "Denoise", inputs: { in: "Noisy" }, knobs });

async function executed(scene, noise, frames = 3) {
  const footage = grainyFootage(folder(), scene, noise, frames);
  const project = await open({ ...footage, Denoise: denoise() }, { settings: { ...settings, last: frames } });
  const { nodes } = await project.execute(["Denoise"]);
  const { profile } = nodes.Denoise.knobs;
  const turned = (knobs) => ({ ...nodes, Denoise: denoise({ profile, ...knobs }) });
  const show = (node, knobs = {}, frame = 2) => picture(turned(knobs), node, { settings, frame });
  /** What is left of the noise, with whatever harm was done, as a share of the noise. */
  async function error(knobs = {}, frame = 2, box = undefined) {
    const [result, noisy, clean] = await Promise.all(
      ["Denoise", "Noisy", "Clean"].map((node) => show(node, knobs, frame)),
    );
    const from = (other) => rmsOf([..."RGB"].flatMap((channel) => differences(other, clean, channel, box)));
    return from(result) / from(noisy);
  }
  return { profile: profile.value, turned, show, error };
}

/** The worst of a channel's points, as the ratio of its deviation to the true one, less 1. */
const worst = (points, truth) =>
  Math.max(...points.map(({ level, deviation }) => Math.abs(deviation / truth(level) - 1)));
/** The correlation of green's neighbouring pixels along an axis. For a Gaussian blur it is exp(−1 / 4σ²). */
const neighbourly = ({ scales }, axis) =>
  scales.reduce((sum, { size, share }) => sum + share[1] * Math.exp(-1 / (4 * (size[axis] / 2.4) ** 2)), 0);

const RAMP = "0.02 * 2 ** (x / 32)";
const PANNING_CLOTH = "0.4 + 0.1 * np.roll(cloth, (2 * frame, 9 * frame), (0, 1))";

describe.skipIf(lacks("python3-openimageio"))("Denoise", () => {
  test("measures grain that grows with brightness, differs by channel, is wide and is partly grey, and takes it out", async () => {
    const noise = "0.03 * clean ** 0.5 * [1, 0.7, 2] * (0.6 * grain(1) + 0.8 * grain(1, 1))";
    const { profile, error } = await executed(RAMP, noise);
    for (const [name, gain] of Object.entries({ red: 1, green: 0.7, blue: 2 })) {
      expect(profile[name].length).toBeGreaterThan(4);
      expect(worst(profile[name], (level) => 0.03 * gain * Math.sqrt(level))).toBeLessThan(0.1);
    }
    expect(neighbourly(profile, 0)).toBeCloseTo(Math.exp(-1 / 4), 1);
    const together = profile.scales.map(({ share, correlation }) => Math.sqrt(share[0] * share[1]) * correlation[0]);
    expect(together.reduce((a, b) => a + b)).toBeCloseTo(0.8 ** 2, 1);
    expect(await error({}, 2, [0, 0, 48, 128])).toBeLessThan(0.3);
    expect(await error({}, 2, [144, 0, 192, 128])).toBeLessThan(0.3);
  });

  test("measures grain that is wider than it is high", async () => {
    const { profile } = await executed("0.5", "0.02 * grain(1.4, up=0.7)");
    expect(neighbourly(profile, 0)).toBeCloseTo(Math.exp(-1 / (4 * 1.4 ** 2)), 1);
    expect(neighbourly(profile, 1)).toBeCloseTo(Math.exp(-1 / (4 * 0.7 ** 2)), 1);
  });

  test("takes no moving texture for noise, and keeps it by aligning frames, at the ends of the clip too", async () => {
    const { profile, error } = await executed(PANNING_CLOTH, "0.02 * grain()");
    expect(worst(profile.green, () => 0.02)).toBeLessThan(0.1);
    // One frame cannot tell the cloth from noise in brightness. The mean of three leaves 1 / √3 of that.
    const inside = [24, 8, 168, 120];
    const alone = await error({ frames: 0 }, 2, inside);
    for (const frame of [1, 2, 3]) expect(await error({}, frame, inside)).toBeLessThan(0.7 * alone);
  });

  test("measures a still in its plain parts, and gains nothing from the repeats of it", async () => {
    const { profile, error } = await executed("0.4 + (x > 64) * 0.1 * cloth", "0.02 * grain()", 1);
    expect(
      worst(
        profile.green.filter(({ level }) => Math.abs(level - 0.4) < 0.01),
        () => 0.02,
      ),
    ).toBeLessThan(0.1);
    expect(await error({}, 7, [0, 0, 56, 128])).toBe(await error({ frames: 0 }, 7, [0, 0, 56, 128]));
    expect(await error({}, 7, [0, 0, 56, 128])).toBeLessThan(0.15);
  });

  test.each([
    ["a faint thing that jumps", "0.4 + 0.04 * (abs(x - 48 * frame) < 12) * (abs(y - 64) < 12)", [36, 52, 60, 76]],
    ["a cut", "0.4 + (frame != 2) * 0.04 * (1 + fur)", [0, 0, ...SIZE]],
  ])("leaves no ghost of %s", async (_, scene, box) => {
    const { turned } = await executed("0.4", "0.02 * grain()");
    const nodes = { ...turned({}), ...grainyFootage(folder(), scene, "0.02 * grain()") };
    const [result, clean] = await Promise.all(
      ["Denoise", "Clean"].map((node) => picture(nodes, node, { settings, frame: 2 })),
    );
    // A plain mean of three frames would be out by 0.013 or more.
    expect(rmsOf(differences(result, clean, "G", box))).toBeLessThan(0.003);
  });

  test("keeps the light of bright and of very noisy pixels, and lets no NaN spread", async () => {
    const scene = "np.where(x < 96, 0.01, 500) + np.where((x == 90) & (y == 4), np.nan, 0)";
    const { show } = await executed(scene, "0.2 * clean * grain()");
    const [result, clean] = [await show("Denoise"), await show("Clean")];
    expect(result.planes.get("G").filter(Number.isNaN).length).toBe(1);
    for (const [level, box] of [
      [0.01, [0, 16, 96, 128]],
      [500, [96, 16, 192, 128]],
    ]) {
      const errors = [..."RGB"].flatMap((channel) => differences(result, clean, channel, box));
      expect(Math.abs(meanOf(errors)) / level).toBeLessThan(0.007);
      expect(rmsOf(errors) / level).toBeLessThan(0.04);
    }
  });

  test("luma and chroma are shares of the change, and neither they nor its other knobs make the profile stale", async () => {
    const { show, turned } = await executed(RAMP, "0.01 * grain()");
    const noisy = await show("Noisy");
    const changeBy = async (knobs) => {
      const result = await show("Denoise", knobs);
      expect(result.planes.get("A")).toEqual(noisy.planes.get("A"));
      return [..."RGB"].map((channel) => differences(result, noisy, channel));
    };
    const lumaOf = ([r, g, b]) => r.map((_, at) => 0.2126 * r[at] + 0.7152 * g[at] + 0.0722 * b[at]);
    const whole = lumaOf(await changeBy({}));
    expect(rmsOf(lumaOf(await changeBy({ luma: 0 })))).toBeLessThan(1e-5);
    const grey = await changeBy({ luma: 0.5, chroma: 0 });
    for (const channel of grey) expect(rmsOf(channel.map((change, at) => change - whole[at] / 2))).toBeLessThan(1e-5);
    expect(rmsOf((await changeBy({ amount: 0 })).flat())).toBe(0);
    expect(rmsOf(lumaOf(await changeBy({ amount: 0.3 })))).toBeLessThan(0.6 * rmsOf(whole));

    const staleIn = async (nodes) => [...(await (await open(nodes, { settings })).staleness()).keys()];
    const nodes = turned({ frames: 3, amount: 2, luma: 0.5, mix: 0.5 });
    nodes.Denoise.inputs.mask = "Clean";
    expect(await staleIn(nodes)).toEqual([]);
    expect(await staleIn({ ...nodes, Noisy: nodes.Clean })).toEqual(["Denoise"]);
  });
});

test("Denoise asks to be executed, and says when it finds no noise", async () => {
  const nodes = { Noisy: { op: "Constant", knobs: { color: 0.3 } }, Denoise: denoise() };
  await expect(picture(nodes, "Denoise")).rejects.toThrow(/has not been measured yet. Execute/);
  const { warnings, onEvent } = collectWarnings();
  const comp = await (await open(nodes, { settings })).execute(["Denoise"], { onEvent });
  expect(warnings).toEqual([expect.stringContaining("found no noise")]);
  expect((await picture(comp.nodes, "Denoise", { settings })).at(3, 3).R).toBe(Math.fround(0.3));
});
