import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { buildPlugin } from "../../cli/plugin/authoring/build.ts";
import { bundleOptions } from "../../engine/bundles/bundle-options.ts";
import { buildBundle } from "../../testing/cli.ts";
import { pixels, useEngine } from "../../testing/engine.ts";
import { collectWarnings, near, readerOn, savePng } from "../../testing/files.ts";
import { lacks, oiiotool, temporaryFolders } from "../../testing/outside.ts";
import { writePlugin } from "../../testing/plugins.ts";

const newFolder = temporaryFolders();
const [plugins, folder] = [newFolder(), newFolder()];
const rig = useEngine({ pluginFolders: [plugins] });
const read = readerOn(rig);
const at = (name) => join(folder, name);

/** A type of one grey pixel: a file is one byte. `read` and `write` are code that overrides its hooks. */
const dotType = (name, extension, { read = "", write = "" } = {}) => `{
  name: "${name}", extensions: ["${extension}"],
  read: {
    readHeader: () => ({ format: { width: 1, height: 1, pixelAspect: 1 }, channels: ["R", "G", "B"], samples: "integer", alpha: "straight", layout: 0 }),
    decode(path, _, output) { for (const name of output.channels) output.plane(name)[0] = require("node:fs").readFileSync(path)[0] / 255 * GAIN; },
    ${read}
  },
  write: {
    datatypes: ["8"], alpha: "none",
    encodeStrip: (_, tile) => Uint8Array.of(Math.round(255 * tile.plane("G")[0] * GAIN)),
    assemble: (_, strips) => strips,
    ${write}
  },
}`;

const sourceOf = (name, types, gain = 1) =>
  `const GAIN = ${gain}; export default defineBundle({ name: "${name}", version: "1", ops: [], fileTypes: [${types}] });`;

/** As an older or a careless build would leave it: with none of `plugin build`'s checks. */
async function addBundle(name, types, gain) {
  const home = writePlugin(join(plugins, name), sourceOf(name, types, gain));
  await build({ ...bundleOptions(join(home, "src/index.ts"), join(home, "bundle.js")), logLevel: "silent" });
}

async function write(file, source, knobs = {}, options = {}) {
  const { warnings, onEvent } = collectWarnings();
  const events = [];
  const project = await rig.open(
    { In: source, Out: { op: "Write", inputs: { in: "In" }, knobs: { file: at(file), ...knobs } } },
    options,
  );
  await project.render({ ...options, onEvent: (event) => events.push(event) });
  events.forEach(onEvent);
  return { warnings, events: events.map(({ event }) => event) };
}

const GREY = pixels({ R: 0.2, G: 0.2, B: 0.2 }, { format: [1, 1] });
const THROWS = "() => { throw new RangeError('slip'); }";

beforeAll(async () => {
  await buildBundle(new URL("../../plugins/toolbox/src/index.ts", import.meta.url), join(plugins, "toolbox"));
  await addBundle("dots", [dotType("Dot", ".dot")]);
  await addBundle("rival", [dotType("Twin", ".twin"), dotType("Mine", ".png"), dotType("Raw", ".dng")]);
  await addBundle("faulty", [
    dotType("Twin", ".twin"),
    ...["recognises", "readHeader", "decode"].map((hook) =>
      dotType(hook, `.${hook.toLowerCase()}`, { read: `${hook}: ${THROWS}` }),
    ),
    ...["rows", "encodeStrip", "assemble"].map((hook) =>
      dotType(hook, `.${hook.toLowerCase()}`, { write: `${hook}: ${THROWS}` }),
    ),
    dotType("Headless", ".headless", { read: "readHeader: () => ({ width: 1 })" }),
  ]);
});

describe("the toolbox's PFM", () => {
  test.skipIf(lacks("oiiotool"))(
    "is written in strips as a sequence that OpenImageIO reads, and is read back",
    async () => {
      const [width, height] = [700, 900];
      oiiotool(
        "--pattern",
        "fill:topleft=0,1,2:topright=1,-1,0:bottomleft=5,0,1:bottomright=0,9,3",
        `${width}x${height}`,
        "3",
        "-d",
        "float",
        "-o",
        at("source.exr"),
      );
      const source = { op: "Read", knobs: { file: at("source.exr") } };
      const { warnings } = await write("shot/a.##.pfm", source, {}, { frames: [1, 2] });
      expect([warnings, readdirSync(at("shot")).filter((name) => name !== ".bipack")]).toEqual([
        [],
        ["a.01.pfm", "a.02.pfm"],
      ]);
      expect(oiiotool(at("source.exr"), at("shot/a.02.pfm"), "--fail", "0", "--diff")).toContain("PASS");

      const part = { box: [300, 500, 303, 502], frame: 2 };
      const back = await rig.picture({ In: { op: "Read", knobs: { file: at("shot/a.##.pfm") } } }, "In", part);
      expect([back.range, back.planes]).toEqual([[1, 2], (await rig.picture({ In: source }, "In", part)).planes]);
    },
  );

  test("reads big-endian grey under any name, and refuses a file that is cut off", async () => {
    const file = Buffer.concat([Buffer.from("Pf\n1 2\n1.0\n"), Buffer.from("3f000000c0400000", "hex")]);
    writeFileSync(at("grey.bin"), file);
    const picture = await read({ file: at("grey.bin") });
    expect([picture.at(0, 0), picture.at(0, 1).B]).toEqual([{ R: 0.5, G: 0.5, B: 0.5, A: 1 }, -3]);
    writeFileSync(at("cut.pfm"), file.subarray(0, -1));
    await expect(read({ file: at("cut.pfm") })).rejects.toThrow(/cut.pfm: it is cut off$/);
    expect((await read({ file: at("cut.pfm"), on_error: "black" })).rgba()).toEqual([0, 0, 0, 0]);
    writeFileSync(at("none.pfm"), "PF\n0 0\n-1\n");
    await expect(read({ file: at("none.pfm") })).rejects.toThrow("none.pfm: its format, 0 × 0");
  });
});

test("a plugin's type gets colour conversion, and its code counts in the cache and for --changed", async () => {
  await write("a.dot", GREY, { colorspace: "Gamma2.2" });
  expect(readFileSync(at("a.dot"))[0]).toBe(Math.round(255 * 0.2 ** (1 / 2.2)));
  writeFileSync(at("b.dot"), Uint8Array.of(51));
  expect((await read({ file: at("b.dot") })).rgba()[0]).toBeCloseTo(((0.2 + 0.055) / 1.055) ** 2.4, 6);
  expect((await read({ file: at("b.dot"), raw: true })).rgba()).toEqual(near([0.2, 0.2, 0.2, 1]));
  expect((await write("a.dot", GREY, { colorspace: "Gamma2.2" }, { changed: true })).events).toContain("skipped");

  await addBundle("dots", [dotType("Dot", ".dot")], 2);
  await (await rig.engine()).reload();
  expect((await read({ file: at("b.dot"), raw: true })).rgba()).toEqual(near([0.4, 0.4, 0.4, 1]));
  expect((await write("a.dot", GREY, { colorspace: "Gamma2.2" }, { changed: true })).events).toContain("wrote");
});

test("a built-in type keeps its extension and says so, but not a plugin's own", async () => {
  const said = 'the built-in PNG is used, and not Mine of the bundle "rival"';
  expect((await write("c.png", GREY)).warnings).toEqual([`${at("c.png")}: ${said}`]);
  expect((await read({ file: at("c.png") })).warnings).toEqual([`${at("c.png")}: ${said}`]);
  // The plugin reads the first byte of PNG's signature.
  await savePng(at("d.dng"), [0]);
  expect((await read({ file: at("d.dng"), raw: true })).rgba()[0]).toBeCloseTo(0x89 / 255);
});

test("an extension that two bundles claim is refused with both names", async () => {
  const said = 'it is claimed by Twin of the bundle "faulty" and Twin of the bundle "rival"';
  writeFileSync(at("e.twin"), "x");
  await expect(read({ file: at("e.twin") })).rejects.toThrow(said);
  await expect(write("e.twin", GREY)).rejects.toThrow(said);
});

test.each(["recognises", "readheader", "decode", "rows", "encodestrip", "assemble"])(
  "a fault in %s names the bundle",
  async (hook) => {
    const isRead = ["recognises", "readheader", "decode"].includes(hook);
    if (isRead) writeFileSync(at(`f.${hook}`), "x");
    const { problems } = await (isRead ? read({ file: at(`f.${hook}`) }) : write(`f.${hook}`, GREY)).catch(
      (error) => error,
    );
    expect(problems).toMatchObject([{ message: 'the bundle "faulty" threw: slip' }]);
    expect(readdirSync(folder).some((name) => name.includes(hook))).toBe(isRead);
  },
);

test("a faulty header names the bundle and the field", async () => {
  writeFileSync(at("g.headless"), "x");
  await expect(read({ file: at("g.headless") })).rejects.toThrow(
    /"faulty" threw: readHeader gave a faulty header: format/,
  );
});

test("without the bundle, the type is unknown", async () => {
  writeFileSync(at("h.xyz"), "what is this?");
  await expect(read({ file: at("h.xyz") })).rejects.toThrow(/not a known type of image.*PFM.*A plugin can add others/);
  await expect(write("h.xyz", GREY)).rejects.toThrow(/\.xyz files cannot be written.*\.pfm.*load a plugin/);
});

test.each([
  [dotType("T", ".png"), "the file type T: Bipack reads .png itself"],
  [dotType("T", "PFM"), "the file type T: extensions.0: expected an extension in lower case with its dot"],
  [dotType("T", ".mxf"), "a bundle cannot add movies"],
  [dotType("T", ".t", { read: "recognizes: () => true" }), 'Did you mean "recognises"?'],
])("the build refuses a faulty type: %#", async (type, message) => {
  const { built, problems } = await buildPlugin(writePlugin(newFolder(), sourceOf("b", [type])));
  expect([built, problems[0].message]).toEqual([undefined, expect.stringContaining(message)]);
});
