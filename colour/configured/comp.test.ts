import { cpSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { underConfig } from "../../comp/colour/under-config.ts";
import { parseComp } from "../../comp/file/parse.ts";
import { moveComp } from "../../comp/paths/move.ts";
import { validateComp } from "../../comp/validate/validate.ts";
import { useEngine } from "../../testing/engine.ts";
import { collectWarnings, near, savePng } from "../../testing/files.ts";
import { through } from "../../testing/nodes.ts";
import { corpus, lacks, temporaryFolders } from "../../testing/outside.ts";
import { SHOW_CONFIG, saveGain, saveShowConfig } from "../../testing/show-config.ts";

const folders = temporaryFolders();
const { engine, open, pixel, picture } = useEngine({ threads: 1 });

const In = { op: "Constant", knobs: { color: [0.2, 0.2, 0.2, 1] } };
const after = (op, knobs) => ({ In, Out: through(op, "In", knobs) });

function show(text = SHOW_CONFIG) {
  const folder = folders();
  saveShowConfig(folder, text);
  const under = (settings = {}, more = {}) => ({
    folder,
    settings: { format: [4, 4], ocio: "colour/show.ocio", ...settings },
    ...more,
  });
  const red = async (op, knobs, ...options) => (await pixel(after(op, knobs), "Out", [0, 0], under(...options))).R;
  return { folder, under, red };
}

async function read(file, options, knobs = {}) {
  const { warnings, onEvent } = collectWarnings();
  const { at, metadata } = await picture({ R: { op: "Read", knobs: { file, ...knobs } } }, "R", {
    ...options,
    onEvent,
  });
  return { red: at(0, 0).R, metadata, space: metadata["ocio:fileSpace"], warnings };
}

async function write(knobs, options) {
  const { warnings, onEvent } = collectWarnings();
  await (await open(after("Write", knobs), options)).render({ onEvent });
  return { ...(await read(knobs.file, options, { raw: true })), warnings };
}

describe("names", () => {
  test("a knob takes names, aliases and roles in any case, and linear is the working space", async () => {
    const { red } = show();
    const found = [];
    for (const to of ["halved", "HALF", "compositing_log", "numbers", "linear"])
      found.push(await red("Colorspace", { to }));
    expect(found).toEqual(near([0.1, 0.1, 0.1, 0.2, 0.2]));
    expect(await red("Colorspace", { to: "tenth" }, { workingSpace: "half" })).toBeCloseTo(0.04);
  });

  test("a config's own linear is that space in a knob, and the knob's default is still the working space", async () => {
    const { red } = show(SHOW_CONFIG.replace("aliases: [half]", "aliases: [linear]"));
    expect([await red("Colorspace", { to: "linear" }), await red("Colorspace", { to: "tenth" })]).toEqual(
      near([0.1, 0.02]),
    );
  });

  test("a built-in name is reached by known primaries, and is otherwise refused", async () => {
    const nodes = { ...after("Colorspace", { from: "sRGB" }), In: { op: "Constant", knobs: { color: [1, 0, 0, 1] } } };
    const { R, G, B } = await pixel(nodes, "Out", [0, 0], show().under());
    // The first column of the published matrix from Rec.709 to AP1.
    expect([R, G, B]).toEqual(near([0.6131, 0.0702, 0.0206], 4));
    const bare = show(SHOW_CONFIG.replace("interop_id: lin_ap1_scene, ", ""));
    await expect(bare.red("Colorspace", { from: "sRGB" })).rejects.toThrow(
      /has no colour space "sRGB".*aces_interchange/,
    );
    expect((await open({}, bare.under())).settings.luma).toEqual([0.5, 0.25, 0.25]);
    expect((await open({}, show().under())).settings.luma).toEqual(near([0.2722, 0.6741, 0.0537], 4));
  });

  test("the catalog judges names only once it has the menus", async () => {
    const { catalog } = await engine();
    const { comp, config } = await open(after("Colorspace", { to: "halfed" }), show().under({ view: { view: "Dim" } }));
    expect(validateComp(comp, catalog)).toEqual([]);
    expect(underConfig(catalog, config)).toBe(underConfig(catalog, config));
    expect(validateComp(comp, underConfig(catalog, config)).map(({ message }) => message)).toEqual([
      expect.stringMatching(/^settings.view: the display "Desk" has no view "Dim"/),
      'the config has no colour space "halfed". Did you mean "halved"?',
    ]);
  });

  test.each([
    [{ ocio: "gone.ocio" }, /^settings.ocio: .*gone.ocio: there is no such file/],
    [{ ocio: "ocio://default" }, /^settings.ocio: ocio:\/\/default .*OpenColorIO-Config-ACES/],
    [{ ocio: "grades/a/grade.spimtx" }, /^settings.ocio: .*grade.spimtx: .*not an OpenColorIO config/],
    [{ workingSpace: "ACEScg" }, /^settings.workingSpace: .*show.ocio has no colour space or role named "ACEScg"/],
  ])("%j is one error", async (settings, message) => {
    const problems = await (
      await open(after("Write", { file: "a.exr", colorspace: "half" }), show().under(settings))
    ).check();
    expect(problems).toMatchObject([{ severity: "error", message: expect.stringMatching(message) }]);
  });
});

describe("views and looks", () => {
  test("the ops take the config's defaults, whatever the viewer shows", async () => {
    const { red } = show();
    const found = [await red("OCIODisplay", {}, { view: { display: "Cinema" } })];
    for (const knobs of [{ view: "graded" }, { display: "Cinema" }, { display: "Cinema", invert: true }])
      found.push(await red("OCIODisplay", knobs));
    for (const knobs of [{ look: "shot" }, { look: "shot", invert: true }, { look: "shot, shot" }])
      found.push(await red("OCIOLook", knobs));
    expect(found).toEqual(near([0.1, 0.2, 0.02, 2, 0.4, 0.1, 0.8]));
    await expect(red("OCIOLook", { look: "shot" }, { ocio: undefined })).rejects.toThrow("needs an OpenColorIO config");
  });

  test("a variable comes from the comp, then the environment, then the config", async () => {
    const { folder, under } = show();
    const graded = async (vars, env) => {
      const comp = { bipack: 1, settings: under({ vars }).settings, nodes: after("OCIOLook", { look: "shot" }) };
      return (await (await engine()).open(comp, { folder, env }).picture("Out")).planes.get("R")[0];
    };
    const found = [await graded({}, {}), await graded({}, { SHOT: "b" }), await graded({ SHOT: "a" }, { SHOT: "b" })];
    expect(found).toEqual(near([0.4, 0.6, 0.4]));
  });

  test("a Write with view on saves what the viewer shows, or what it names", async () => {
    const options = show().under({ view: { display: "Desk", view: "Graded" } });
    const viewer = await pixel(after((await engine()).displayOp.name, { display: "" }), "Out", [0, 0], options);
    const saved = await write({ file: "a.exr", datatype: "float", view: true }, options);
    const named = await write({ file: "b.exr", datatype: "float", view: true, display: "Cinema" }, options);
    expect([viewer.R, saved.red, named.red]).toEqual(near([0.2, 0.2, 0.02]));
  });
});

describe("files", () => {
  test("auto ranks a file's id, a rule for it, its tags, and the default rule", async () => {
    const { folder, under } = show();
    const options = under();
    await write({ file: "scans/id.exr", colorspace: "camera" }, options);
    await write({ file: "tagged.png", colorspace: "sRGB", datatype: "16" }, options);
    cpSync(join(folder, "tagged.png"), join(folder, "scans", "tagged.png"));
    await savePng(join(folder, "plain.png"), [51, 51, 51]);
    const found = [];
    for (const file of ["scans/id.exr", "scans/tagged.png", "tagged.png", "plain.png"])
      found.push(await read(file, options));
    expect(found.map(({ space }) => space)).toEqual(["camera", "halved", "sRGB", "tenth"]);
    const srgb = 1.055 * 0.2 ** (1 / 2.4) - 0.055;
    expect(found.map(({ red }) => red)).toEqual(near([0.2, 2 * srgb, 0.2, 2], 3));
  });

  test("a Write follows the rules, and states only what an id vouches for", async () => {
    const options = show().under();
    const ruled = await write({ file: "scans/a.exr" }, options);
    expect([ruled.red, ruled.metadata.chromaticities, ruled.warnings]).toEqual([expect.closeTo(0.1, 3), undefined, []]);
    const { metadata } = await write({ file: "b.exr", colorspace: "work" }, options);
    expect([metadata.colorInteropID, metadata.chromaticities[0]]).toEqual(["lin_ap1_scene", expect.closeTo(0.713)]);
    expect((await write({ file: "c.exr", colorspace: "numbers" }, options)).metadata.colorInteropID).toBe("data");
    expect((await read("c.exr", options)).red).toBeCloseTo(0.2, 3);
    expect((await write({ file: "d.png", colorspace: "halved" }, options)).warnings).toEqual([
      expect.stringMatching(/nothing in it can state that it holds halved.*read it as tenth/),
    ]);
  });

  test.skipIf(lacks("corpus"))("Nuke's own config reads and writes sRGB, though its default role is raw", async () => {
    const options = {
      folder: folders(),
      settings: { format: [4, 4], ocio: corpus("ocio", "nuke-default", "config.ocio") },
    };
    const srgb = await write({ file: "a.png", datatype: "16" }, options);
    const video = await write({ file: "b.png", datatype: "16", colorspace: "Rec.1886" }, options);
    expect([srgb.red, video.red]).toEqual(near([1.055 * 0.2 ** (1 / 2.4) - 0.055, 0.2 ** (1 / 2.4)], 3));
    expect(await read("a.png", options)).toMatchObject({ red: expect.closeTo(0.2, 3), space: "sRGB", warnings: [] });
  });
});

describe("what a comp depends on", () => {
  const graded = { ...after("OCIOLook", { look: "shot" }), Stats: through("CurveTool", "Out") };

  test("a changed LUT renders again, and makes an analysis stale", async () => {
    const { folder, under } = show();
    const start = await open({ ...graded, Save: through("Write", "Out", { file: "a.exr" }) }, under());
    const project = (await engine()).open(await start.execute(["Stats"]), { folder });
    const state = async () => {
      const events = [];
      await project.render({ changed: true, onEvent: ({ event }) => events.push(event) });
      return [events.includes("wrote"), [...(await project.staleness()).keys()]];
    };
    expect([await state(), await state()]).toEqual([
      [true, []],
      [false, []],
    ]);
    saveGain(join(folder, "grades", "a", "grade.spimtx"), 5);
    expect(await state()).toEqual([true, ["Stats"]]);
  });

  test("a collection renders the same with the show gone, and no environment", async () => {
    const { folder, under } = show();
    await write({ file: "scans/a.exr", datatype: "float" }, under());
    const nodes = { ...graded, In: { op: "Read", knobs: { file: "../scans/a.exr" } } };
    const comp = { bipack: 1, settings: { format: [4, 4], ocio: "${env.OCIO}" }, nodes };
    const env = { OCIO: join(folder, "colour", "show.ocio"), SHOT: "b", GRADES: join(folder, "grades") };
    const home = { folder: join(folder, "shot"), env };
    const project = (await engine()).open(await (await engine()).open(comp, home).execute(["Stats"]), home);
    const ofConfig = (await project.dependencies()).files.filter(({ knob }) => knob === "settings.ocio");
    expect(ofConfig.map(({ file }) => file)).toEqual([env.OCIO, join(env.GRADES, "b", "grade.spimtx")]);

    const [sent, received] = [join(folders(), "sent"), join(folders(), "received")];
    expect((await project.collect(sent)).problems).toEqual([]);
    renameSync(sent, received);
    rmSync(folder, { recursive: true });
    const copy = (await engine()).open(parseComp(readFileSync(join(received, "untitled.bipack"))), {
      folder: received,
      env: {},
    });
    expect((await copy.picture("Out")).planes.get("R")[0]).toBeCloseTo(0.6);
    expect([...(await copy.staleness())]).toEqual([]);
  });

  test("Save As keeps the same config", async () => {
    const comp = { bipack: 1, settings: { ocio: "show.ocio" }, nodes: {} };
    const moved = moveComp(comp, (await engine()).catalog, { from: { folder: "/a" }, to: { folder: "/b" } });
    expect(moved.settings.ocio).toBe("/a/show.ocio");
  });
});
