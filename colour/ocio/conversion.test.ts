import { appendFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { LIGHTS, largestError } from "../../testing/ocio.ts";
import { bothMenus, everyConversion, opened, operationsFor, withSpaces } from "../../testing/ocio-config.ts";
import { type OcioWords, ocioConvert, ocioNames } from "../../testing/ocio-convert.ts";
import { runOperations } from "../../testing/operations.ts";
import { corpus, lacks, temporaryFolders } from "../../testing/outside.ts";

const newFolder = temporaryFolders();

function saved(config: string, others: Record<string, string> = {}, folder = newFolder()) {
  for (const [name, text] of Object.entries({ "config.ocio": config, ...others })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return join(folder, "config.ocio");
}

/** No two of these commute or undo each other, so a step that is missing, inverted or out of order shows. */
const step = (n: number) =>
  `!<MatrixTransform> {matrix: [${1 + n / 20}, ${n / 50}, 0, 0, 0, 0.9, ${1 / (n + 3)}, 0, 0.1, 0, ${2 - n / 30}, 0, 0, 0, 0, 1], offset: [${n / 7}, 0.2, -0.3, 0]}`;
const gainFile = (gain: number) => `${gain} 0 0 0\n0 ${gain} 0 0\n0 0 ${gain} 0\n`;

function differing(path: string, conversions: OcioWords[], vars: Record<string, string> = {}) {
  const { config } = opened(path, vars);
  return conversions.filter((words) => {
    const expected = ocioConvert(LIGHTS, { path, vars }, ...words);
    return !(largestError(runOperations(LIGHTS, operationsFor(config, words)), expected) < 1e-3);
  });
}

const gainOf = (path: string, space: string, vars = {}, env = {}) =>
  runOperations(LIGHTS, opened(path, vars, env).config.between(space, "scene_linear")).plane("R")[31]! / 100;

const STRUCTURES = `ocio_profile_version: 2.5
roles: {default: lin, scene_linear: LIN_alias, 709: both}
family_separator: "|"
inactive_colorspaces: [HIDDEN, back]
active_displays: [Second, nowhere, "709"]
active_views: [looked, film, plain, video, logs, mine]
default_view_transform: plain
viewing_rules:
  - !<Rule> {name: light, encodings: [Scene-Linear, log]}
  - !<Rule> {name: video, encodings: sdr-video}
  - !<Rule> {name: these, colorspaces: [scene_linear, to]}
shared_views:
  - !<View> {name: film, view_transform: film, display_colorspace: <USE_DISPLAY_NAME>, rule: light}
  - !<View> {name: video, view_transform: video, display_colorspace: <USE_DISPLAY_NAME>, rule: video}
displays:
  First:
    - !<Views> [video, film]
    - !<View> {name: plain, colorspace: both}
    - !<View> {name: raw, colorspace: raw, looks: warm}
    - !<View> {name: named, colorspace: curve, looks: warm}
    - !<View> {name: by name, view_transform: back, display_colorspace: Second, looks: cold}
  709:
    - !<View> {name: unlisted, colorspace: Second}
    - !<View> {name: too, colorspace: twin}
  Second:
    - !<View> {name: mine, colorspace: to, rule: these}
    - !<View> {name: looked, view_transform: film, display_colorspace: First, looks: "warm, -cold"}
    - !<View> {name: fallen, colorspace: to, looks: "warm, lost | +cold"}
    - !<View> {name: on screen, view_transform: plain, display_colorspace: Second, looks: trim}
    - !<Views> [film, video]
looks:
  - !<Look> {name: warm, process_space: to, transform: ${step(1)}, inverse_transform: ${step(2)}}
  - !<Look> {name: cold, process_space: both, inverse_transform: ${step(3)}}
  - !<Look> {name: trim, process_space: First, transform: ${step(4)}}
  - !<Look> {name: empty, process_space: both}
  - !<Look> {name: on data, process_space: raw, transform: ${step(5)}}
  - !<Look> {name: lost, process_space: both, transform: !<FileTransform> {src: lost.spimtx}}
view_transforms:
  - !<ViewTransform> {name: video, to_display_reference: ${step(6)}}
  - !<ViewTransform> {name: film, from_scene_reference: ${step(7)}, to_scene_reference: ${step(8)}}
  - !<ViewTransform> {name: plain, to_scene_reference: ${step(9)}}
display_colorspaces:
  - !<ColorSpace> {name: First, encoding: sdr-video, from_display_reference: ${step(10)}}
  - !<ColorSpace> {name: Second, from_display_reference: ${step(11)}, to_display_reference: ${step(12)}}
named_transforms:
  - !<NamedTransform> {name: curve, aliases: [crv], transform: ${step(13)}, inverse_transform: ${step(14)}}
  - !<NamedTransform> {name: back, inverse_transform: ${step(15)}}
colorspaces:
  - !<ColorSpace> {name: lin, aliases: [lin_alias], encoding: scene-linear, family: "Input | A/B||C"}
  - !<ColorSpace> {name: raw, isdata: true, to_reference: &shared ${step(16)}}
  - !<ColorSpace> {name: hidden, interop_id: lin_ap1_scene, from_reference: *shared}
  - !<ColorSpace> {name: to, equalitygroup: pair, encoding: log, to_scene_reference: ${step(17)}}
  - !<ColorSpace> {name: twin, equalitygroup: pair, from_scene_reference: ${step(18)}}
  - !<ColorSpace> {name: both, to_scene_reference: ${step(19)}, from_scene_reference: ${step(20)}}
  - !<ColorSpace>
    name: nested
    to_scene_reference: !<GroupTransform>
      name: outer
      children:
        - ${step(21)}
        - !<GroupTransform> {direction: inverse, children: [
          ${step(22)}, !<ColorSpaceTransform> {src: both, dst: Second},
        ]}
        - !<ColorSpaceTransform> {src: crv, dst: back, direction: inverse}
${[
  "!<ColorSpaceTransform> {src: raw, dst: both}",
  "!<ColorSpaceTransform> {src: raw, dst: both, data_bypass: false}",
  "!<LookTransform> {src: both, dst: First, looks: -warm:cold}",
  "!<LookTransform> {src: to, dst: both, looks: 'lost |', direction: inverse}",
  "!<DisplayViewTransform> {src: both, display: Second, view: looked}",
  "!<DisplayViewTransform> {src: both, display: Second, view: looked, looks_bypass: true, direction: inverse}",
  "!<DisplayViewTransform> {src: both, display: First, view: raw, data_bypass: false}",
  "!<DisplayViewTransform> {src: raw, display: Second, view: film, data_bypass: false}",
]
  .map((transform, index) => `  - !<ColorSpace> {name: via${index}, from_scene_reference: ${transform}}`)
  .join("\n")}
`;

const fromFile = (name: string, src: string) => `name: ${name}, to_reference: !<FileTransform> {src: "${src}"}`;

describe.skipIf(lacks("opencolorio"))("agrees with OpenColorIO", () => {
  const path = saved(STRUCTURES);

  test.each(["scene_linear", "to", "First", "raw"])("on every space, view and look, from %s", (working) => {
    const { config, warnings } = opened(path);
    const possible = everyConversion(config, working).filter((words) => !words.includes("lost"));
    expect(possible).toHaveLength(76);
    expect(differing(path, possible)).toEqual([]);
    expect(warnings).toEqual([]);
  });

  test.each(["warm, cold", "warm:-cold", " +warm ,, -trim ", "lost | warm | cold", "cold, lost |", "empty, WARM"])(
    "on the looks %j",
    (looks) => {
      const conversions = (["--look", "--invertlook"] as const).map((mode): OcioWords => [mode, "both", looks]);
      expect(differing(path, conversions)).toEqual([]);
    },
  );

  // OpenColorIO matches a viewing rule by the role's own spelling of the space, and we by the space.
  test.each(["lin_alias", "to", "First"])("on the menus for %s", (working) => {
    const [ours, theirs] = bothMenus(opened(path).config, working);
    expect(ours).toEqual(theirs);
  });

  test("on which view transform links scene and display when none is named", () => {
    expect(differing(saved(STRUCTURES.replace("default_view_transform: plain", "")), [["lin", "First"]])).toEqual([]);
  });

  test("on what the later of two roles, displays, views or looks of one name does", () => {
    const twice = saved(
      withSpaces(
        `displays:
  d: [!<View> {name: v, colorspace: lin}, !<View> {name: w, colorspace: lin}]
  d: [!<View> {name: V, colorspace: a}]
looks: [!<Look> {name: l, process_space: a}, !<Look> {name: L, process_space: lin, transform: ${step(2)}}]`,
        `name: a, to_reference: ${step(1)}`,
      ).replace("scene_linear: lin", "scene_linear: a, scene_linear: lin"),
    );
    const { config, warnings } = opened(twice);
    expect(differing(twice, everyConversion(config, "scene_linear"))).toEqual([]);
    expect(warnings).toEqual([expect.stringMatching(/"L" replaces/), expect.stringMatching(/"V" replaces/)]);
  });

  const PATHS = [
    ...["a.exr", "a.EXR", "a.exr.bak", "aexr", "x/plates/a.dpx", "x/Plates/a.dpx", "x/plates/a.DPX", "a_v1.tif"],
    ...["a_v12.tif", "a_vx.tiff", "a_v1.TIF", "(a+b).png", "a.0001.mov", "a.mov", "LOG/a_Lin.jpg", "lin/a_log.jpg"],
    ...["a_biglog.jpg", "a_lg10.jpg", "a_curve.jpg", "a.3dl"],
  ];
  const NAMED = ["name: log, aliases: [lg10]", "name: biglog", "name: a1", "name: a2", "name: a3", "name: other"];
  const RULES = `named_transforms: [!<NamedTransform> {name: curve, transform: ${step(1)}}]
inactive_colorspaces: [biglog]
file_rules:
  - !<Rule> {name: exr, colorspace: scene_linear, pattern: "*", extension: eXr, custom: {a: b}}
  - !<Rule> {name: plates, colorspace: a1, pattern: "*/plates/*", extension: "d?x"}
  - !<Rule> {name: versions, colorspace: a2, pattern: "*_v[!a-z]", extension: "ti[f]*"}
  - !<Rule> {name: signs, colorspace: curve, pattern: "(a+b)", extension: "*"}
  - !<Rule> {name: frames, colorspace: a3, regex: 'a\\.[[:digit:]]{4}\\.mov|3dl'}
  - !<Rule> {name: ColorSpaceNamePathSearch}
  - !<Rule> {name: Default, colorspace: other}`;

  test.each([
    ["file rules", withSpaces(RULES, ...NAMED)],
    ["no file rules", withSpaces("", ...NAMED)],
    ["version 1", withSpaces("", ...NAMED.slice(1), "name: log").replace("version: 2", "version: 1")],
  ])("on the spaces of files, with %s", (_, text) => {
    const file = saved(text);
    const { config } = opened(file);
    expect(PATHS.map((each) => [each, config.spaceOfFile(each)?.space.name])).toEqual(
      PATHS.map((each) => [each, ...ocioNames(file, "--file", each)]),
    );
    expect([config.spaceOfFile("a.3dl")?.isDefault, config.spaceOfFile("a_log.jpg")?.isDefault]).toEqual([
      true,
      !/file_rules|version: 1/.test(text),
    ]);
  });

  test.each(['"$SEQ/$SHOT:luts/:"', "[' ${SEQ}/%SHOT% ', luts, .]"])("on variables, with the path %s", (search) => {
    const names = ["a.spimtx", "b.spimtx", "c.spimtx", "$SHOT_x.spimtx", "$SHOT_NAME.spimtx", "../$BOTH/a.spimtx"];
    const others = ["s/1/a", "s/2/a", "luts/a", "luts/b", "b", "c", "1_x", "2_x", "name", "1_NAME"];
    const file = saved(
      withSpaces(
        `environment: {SEQ: s, SHOT: "1", SHOT_NAME: name, BOTH: $SEQ/$SHOT, CAMERA: f0}\nsearch_path: ${search}`,
        ...names.map((name, index) => fromFile(`f${index}`, name)),
        "name: camera, to_reference: !<ColorSpaceTransform> {src: $CAMERA, dst: lin}",
      ),
      Object.fromEntries(others.map((name, index) => [`${name}.spimtx`, gainFile(index + 2)])),
    );
    for (const vars of [{}, { SHOT: "2", CAMERA: "f3" }] as Record<string, string>[])
      expect(differing(file, everyConversion(opened(file).config, "lin"), vars)).toEqual([]);
  });

  test.skipIf(lacks("corpus")).each(["config.ocio", "context_test1_linux.ocioz"])("on SHOT in %s", (name) => {
    const file = corpus("ocio", "context_test1", name);
    expect(() => gainOf(file, "lut4_cs", { SHOT: "shot1" })).toThrow(
      /^lut4.clf: there is no such file in .*shot3\/subdir/,
    );
    for (const [SHOT, gain] of Object.entries({ shot1: 10, shot2: 20, shot3: 30, shot4: 40 })) {
      expect(gainOf(file, "plain_lut1_cs", { SHOT })).toBeCloseTo(gain, 3);
      // Only shot4 has the file that these two spaces need.
      const possible = everyConversion(opened(file).config, "reference").filter(
        (words) => SHOT === "shot4" || !(words.includes("lut4_cs") || words.includes("sony")),
      );
      expect(differing(file, possible, { SHOT, CCCID: "look-01" })).toEqual([]);
    }
  });
});

test("menus give families, aliases and roles, and put what is active first", () => {
  const path = saved(STRUCTURES);
  const menus = opened(path).config.menus("scene_linear");
  expect(menus).toMatchObject({ name: "config.ocio", workingSpace: "lin" });
  expect(menus.spaces[0]).toMatchObject({
    family: ["Input", "A/B", "C"],
    aliases: ["lin_alias", "default", "scene_linear"],
  });
  expect(menus.displays.map(({ name }) => name)).toEqual(["Second", "709", "First"]);
  expect(opened(path).config.menus("lin")).toBe(menus);
  const env = { OCIO_ACTIVE_DISPLAYS: "first", OCIO_ACTIVE_VIEWS: "raw:plain" };
  const { name, views } = opened(path, {}, env).config.menus("lin").displays[0]!;
  expect([name, ...views.filter((view) => view.isActive).map((view) => view.name)]).toEqual(["First", "raw", "plain"]);
});

test("an interop id is a name or an interop_id, with or without a namespace", () => {
  const { config } = opened(saved(STRUCTURES));
  const ids = ["lin_alias", "lin_ap1_scene", "show:lin_ap1_scene", "unknown", "curve", ""];
  expect(ids.map((id) => config.spaceOfInteropId(id)?.name ?? "-").join()).toBe("lin,hidden,hidden,-,-,-");
});

describe("files", () => {
  const LUTS = { "show/a.spimtx": gainFile(2), "show/unused.spimtx": gainFile(9), "x.spimtx": gainFile(3) };
  const text = (head = "") =>
    withSpaces(
      `${head}\nsearch_path: "shot:show:."`,
      fromFile("a", "a.spimtx"),
      fromFile("b", "b.spimtx"),
      fromFile("c", "$SHOT.spimtx"),
    );

  test("a missing LUT fails only its own conversions, and names the folders", () => {
    const path = saved(text(), LUTS);
    const [folder, { config }] = [dirname(path), opened(path)];
    expect(() => config.between("b", "lin")).toThrow(
      `b.spimtx: there is no such file in ${folder}/shot, ${folder}/show, ${folder}`,
    );
    expect(() => config.between("c", "lin")).toThrow("The variable SHOT is not set");
    expect(gainOf(path, "a")).toBeCloseTo(2);
  });

  test("each call identifies every place that it tries, and follows a change to any", () => {
    const path = saved(text(), LUTS);
    const folder = dirname(path);
    const [first, second] = [opened(path), opened(path)];
    expect(first.config.between("a", "lin")[0]!.params).toBe(second.config.between("a", "lin")[0]!.params);
    expect([...new Set(second.identified)]).toEqual([path, `${folder}/shot/a.spimtx`, `${folder}/show/a.spimtx`]);
    mkdirSync(join(folder, "shot"));
    writeFileSync(join(folder, "shot/a.spimtx"), gainFile(5));
    expect(gainOf(path, "a")).toBeCloseTo(5);
    rmSync(join(folder, "shot/a.spimtx"));
    expect(gainOf(path, "a")).toBeCloseTo(2);
    appendFileSync(path, `  - !<ColorSpace> {${fromFile("d", "x.spimtx")}}\n`);
    expect(gainOf(path, "d")).toBeCloseTo(3);
  });

  test("an environment section keeps out the environment's other variables, but not the comp's", () => {
    const [unlisting, listing] = ["environment: {}", "environment: {SHOT: a}"].map((head) => saved(text(head), LUTS));
    expect(gainOf(saved(text(), LUTS), "c", {}, { SHOT: "x" })).toBeCloseTo(3);
    expect(() => gainOf(unlisting!, "c", {}, { SHOT: "x" })).toThrow(
      `SHOT is set, but the config's "environment" does`,
    );
    expect(gainOf(unlisting!, "c", { SHOT: "x" })).toBeCloseTo(3);
    expect(gainOf(listing!, "c")).toBeCloseTo(2);
    expect(gainOf(listing!, "c", {}, { SHOT: "x" })).toBeCloseTo(3);
    expect(gainOf(listing!, "c", { SHOT: "unused" }, { SHOT: "x" })).toBeCloseTo(9);
  });

  test("a look falls back when its collection has no grade for the shot", () => {
    const grade = "<SOPNode><Slope>2 2 2</Slope><Offset>0 0 0</Offset><Power>1 1 1</Power></SOPNode>";
    const path = saved(
      withSpaces(
        "looks: [!<Look> {name: shot, process_space: lin, transform: !<FileTransform> {src: a.ccc, cccid: $SHOT}}]",
      ),
      {
        "a.ccc": `<ColorCorrectionCollection><ColorCorrection id="a">${grade}</ColorCorrection></ColorCorrectionCollection>`,
      },
    );
    const through = (SHOT: string, looks: string) => opened(path, { SHOT }).config.throughLooks("lin", looks, false);
    expect(through("a", "shot |")).not.toEqual([]);
    expect(through("b", "shot |")).toEqual([]);
    expect(() => through("b", "shot")).toThrow('a.ccc: no correction has the id "b"');
  });

  describe("in an archive", () => {
    function archived(files: Record<string, string>, path = join(newFolder(), "show.ocioz")) {
      writeFileSync(
        path,
        zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))),
      );
      return path;
    }

    test("are found with either slash, and change with the archive", () => {
      const path = archived({ "config.ocio": text(), "Show\\a.spimtx": gainFile(2), "b.spimtx": "1 2" });
      expect(gainOf(path, "a")).toBeCloseTo(2);
      expect(() => gainOf(path, "b")).toThrow(`${path}/b.spimtx: `);
      expect(gainOf(archived({ "config.ocio": text(), "a.spimtx": gainFile(4) }, path), "a")).toBeCloseTo(4);
    });

    test("are refused if it is damaged, has no config, or claims too much", () => {
      expect(() => opened(archived({ "a.spimtx": "" }))).toThrow("the archive holds no config.ocio");
      const path = archived({ "config.ocio": text() });
      const bytes = readFileSync(path);
      writeFileSync(path, bytes.subarray(0, -30));
      expect(() => opened(path)).toThrow("show.ocioz: the archive is damaged");
      bytes.writeUInt32LE(2 ** 31 - 1, bytes.indexOf("PK\x01\x02") + 24);
      writeFileSync(path, bytes);
      expect(() => opened(path)).toThrow("the archive is damaged");
    });
  });
});
