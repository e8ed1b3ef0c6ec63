import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";
import { corpus, lacks, PYTHON, temporaryFolders } from "../../testing/outside.ts";

const { picture, open } = useEngine({ threads: 1 });
const newFolder = temporaryFolders();
const REFERENCE = fileURLToPath(new URL("cryptomatte/reference.py", import.meta.url));
const BALLS = { op: "Pattern", bundle: "fixtures", knobs: { objects: true } };

const compOf = (In, knobs) => ({ In, Matte: { op: "Cryptomatte", inputs: { in: "In" }, knobs } });
const read = (file) => ({ op: "Read", knobs: { file } });
const sum = (plane) => plane.reduce((all, value) => all + value, 0);

async function matte(file, knobs) {
  const nodes = compOf(read(file), knobs);
  const { box } = await picture(nodes, "In", { channels: [] });
  return (await picture(nodes, "Matte", { box, channels: ["A"] })).planes.get("A");
}

describe.skipIf(lacks("corpus", "python3-openimageio"))("on renders", () => {
  it.each([
    ["arnold_three_crypto", "crypto_object", "Box001, Sphere001", "Box001|Sphere001"],
    ["cornellBox_CryptoWildcard.0001", "uCryptoWildcard", "has_*_asterisk, Rect_[]_right", "has.*|Rect_\\[.*"],
    ["cornellBox_CryptoWildcard.0001", "uCryptoWildcard", "has_\\*_asterisk, sphere_?_2", "has_\\*.*|sphere.*"],
    ["karma_cpu_solaris_one_crypto", "CryptoObject", "/*1", "/sphere1|/cube1"],
    ["multichannel", "crypto_object", "*:instances:1*", ".*:instances:1.*"],
    ["sidecar_manifest", "crypto_asset", "left*, default_*", "left.*|default_.*"],
  ])("equals NumPy's matte of %s, %s: %s", async (name, layer, matteList, pattern) => {
    const file = corpus("footage/cg", `${name}.exr`);
    const bytes = execFileSync(PYTHON, [REFERENCE, file, layer, pattern], { maxBuffer: 2 ** 24 });
    const expected = new Float32Array(new Uint8Array(bytes).buffer);
    const actual = await matte(file, { layer, matteList });
    expect(sum(expected)).toBeGreaterThan(10);
    expect(actual.length).toBe(expected.length);
    expect(actual.findIndex((value, at) => value !== expected[at])).toBe(-1);
  });

  it("follows its sidecar, and without one still finds whole names", async () => {
    const folder = newFolder();
    const [file, sidecar] = ["sidecar_manifest.exr", "sidecar_manifest.crypto_asset.json"];
    copyFileSync(corpus("footage/cg", file), join(folder, file));
    const area = async (matteList) => sum(await matte(join(folder, file), { matteList }));
    const left = await area("leftAsset");
    expect(left).toBeGreaterThan(10);
    await expect(area("left*")).rejects.toThrow(/"left\*" needs.*crypto_asset.json: there is no such file/);

    const text = readFileSync(corpus("footage/cg", sidecar), "utf8");
    writeFileSync(join(folder, sidecar), `\ufeff${text}\r\n`, "utf16le");
    expect(await area("left*")).toBe(left);
    writeFileSync(join(folder, sidecar), text.replace("leftAsset", "é, 水"));
    expect([await area("left*"), await area('"é, *"')]).toEqual([0, left]);
    writeFileSync(join(folder, sidecar), text.slice(0, 20));
    await expect(area("left*")).rejects.toThrow("it is not valid JSON");
  });

  it("keeps the sidecar's folder out of a file that is written", async () => {
    const file = join(newFolder(), "copy.exr");
    const In = read(corpus("footage/cg/sidecar_manifest.exr"));
    const Out = { op: "Write", inputs: { in: "In" }, knobs: { file, channels: "all" } };
    await (await open({ In, Out }, { settings: { first: 1, last: 1 } })).render();
    expect(readFileSync(file, "latin1")).toContain("manif_file");
    expect(readFileSync(file, "latin1")).not.toContain("sidecarFolder");
  });

  it("lists the Cryptomattes when it is given another", async () => {
    await expect(matte(corpus("footage/cg/multichannel.exr"), { layer: "crypto" })).rejects.toThrow(
      'no Cryptomatte "crypto". It has crypto_asset, crypto_material, crypto_object',
    );
  });
});

it("lists the layers of an image with no Cryptomatte", async () => {
  await expect(picture(compOf(pixels({ "spec.R": 1 }), {}), "Matte")).rejects.toThrow("Its layers are spec");
});

it("counts an object once, and changes only alpha", async () => {
  const nodes = compOf(BALLS, { matteList: "*, ball1, <2>" });
  const [before, after] = [await picture(nodes, "In"), await picture(nodes, "Matte")];
  expect(after.planes.get("A").every((alpha) => Math.abs(alpha - 1) < 1e-6)).toBe(true);
  expect(after.at(5, 9)).toEqual({ ...before.at(5, 9), A: expect.any(Number) });
});

it("previews each object in a colour of its own, and the chosen ones brighter", async () => {
  const preview = (matteList) => picture(compOf(BALLS, { matteList, preview: true }), "Matte");
  const [plain, chosen] = [await preview(""), await preview("ball1")];
  const colours = [1, 9, 25, 41, 57].map((x) => plain.at(x, 8)).map(({ R, G, B }) => `${R} ${G} ${B}`);
  expect(new Set(colours).size).toBe(5);
  expect(chosen.at(9, 8)).toMatchObject({ R: expect.closeTo(plain.at(9, 8).R + 0.6), A: 1 });
  expect(chosen.at(25, 8)).toEqual(plain.at(25, 8));
});
