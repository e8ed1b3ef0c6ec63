import { execFileSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FileError } from "bipack/sdk";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { colourSamples, configOf, LIGHTS, largestError, pixelErrors } from "../../testing/ocio.ts";
import { ocioConvert } from "../../testing/ocio-convert.ts";
import { FIXED_FUNCTION_PARAMS } from "../../testing/ocio-transforms.ts";
import { runOperations } from "../../testing/operations.ts";
import { corpus, lacks, ocioFolder, temporaryFolders } from "../../testing/outside.ts";
import { FakeTile } from "../../testing/tiles.ts";
import { FIXED_FUNCTIONS } from "../fixed-functions/index.ts";
import { inverted } from "../operations/operation.ts";
import { CTF_STYLES } from "./clf/fixed-functions.ts";
import { valueOfHalf } from "./half.ts";
import { operationsOfFile } from "./index.ts";

const folder = temporaryFolders()();
let looks = 0;
const files = {
  identify(path) {
    const size = statSync(path, { throwIfNoEntry: false })?.size;
    return size === undefined ? undefined : { size, stamp: String(looks++) };
  },
};

function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const read = (source, options = {}, warnings = []) =>
  operationsOfFile(source, options, files, { warn: (text) => warnings.push(text) });

const CODES = colourSamples((share) => 1.4 * share - 0.2);
/** Every fixed function is defined on these, in both directions. None is grey, whose hue is only rounding. */
const COLOURS = new FakeTile(
  [0, 0, 8, 1],
  ["R", "G", "B"],
  (name, x) => ({ R: 0.9 - x / 10, G: 0.33, B: 0.02 + x / 9 })[name],
);

/** Both ways, with no warning. A 3D table is undone from colours that it gives. */
function expectAgreement(path, { samples = CODES, undoesResults = false, keys = "", options = {} } = {}) {
  const config = configOf(`!<FileTransform> {src: ${JSON.stringify(path)}, ${keys}}`, folder);
  const warnings = [];
  const operations = read(path, options, warnings);
  const results = ocioConvert(samples, config, "in", "out");
  expect(warnings).toEqual([]);
  expect(largestError(samples, results)).toBeGreaterThan(0.01);
  expect(largestError(runOperations(samples, operations), results)).toBeLessThan(1e-3);
  const outputs = undoesResults ? results : samples;
  const undone = runOperations(outputs, inverted(operations));
  expect(largestError(undone, ocioConvert(outputs, config, "out", "in"))).toBeLessThan(1e-3);
}

const list = (body, version = 'version="2.5"') => `<ProcessList id="a" ${version}>\n${body}\n</ProcessList>\n`;
const op = (name, attributes, body = "", [from, to] = ["32f", "32f"]) =>
  `<${name} inBitDepth="${from}" outBitDepth="${to}" ${attributes}>${body}</${name}>`;
const array = (dim, values) => `<Array dim="${dim}">${values}</Array>`;
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

/** The rows of a cube of 3 that bends and mixes the channels. */
function cubeRows(order, scale = (value) => value) {
  return Array.from({ length: 27 }, (_, row) => {
    const point = [row % 3, Math.floor(row / 3) % 3, Math.floor(row / 9)].map((place) => place / 2);
    const [r, g, b] = order === "red first" ? point : point.reverse();
    return [0.05 + 0.7 * r ** 1.5 + 0.1 * g, 0.1 + 0.8 * g ** 0.7 + 0.05 * r * b, 0.02 + 0.7 * b + 0.2 * r].map(scale);
  });
}
const spelt = (rows) => rows.map((row) => row.join(" ")).join("\n");
const CUBE = array("3 3 3 3", spelt(cubeRows("blue first")));
const CURVES = array("5 3", "0 .9 .1  .1 .6 .1  .3 .7 .5  .6 .2 1  1.1 0 1");
const halfCurve = (curve) =>
  array(
    "65536 1",
    lines(65_536, (code) => String(curve(valueOfHalf(code)))),
  );
const CDL =
  "<SOPNode><Slope>1.2 1 .8</Slope><Offset>-.02 0 .1</Offset><Power>.9 1.1 1.4</Power></SOPNode>" +
  "<SatNode><Saturation>.8</Saturation></SatNode>";
const ENDS =
  "<minInValue>64</minInValue><maxInValue>940</maxInValue><minOutValue>9</minOutValue><maxOutValue>255</maxOutValue>";
const LOG = 'base="10" logSideSlope=".25" logSideOffset=".6" linSideSlope="4" linSideOffset="1"';
const CINEON = 'gamma=".6" refWhite="685" refBlack="95" highlight="1.1" shadow="-.3"';
const ways = (...styles) => styles.flatMap((style) => [`${style}Fwd`, `${style}Rev`]);

const wheel = (name, more = "") => `<${name} rgb="1.3 1 .6" master="1.1" ${more}/>`;
const drawn = (name, points, more = "") => `<${name}><ControlPoints>${points}</ControlPoints>${more}</${name}>`;
const SHIFT = '<Offset rgb=".1 0 -.05" master=".02"/>';
const HUES = drawn("HueSat", "0 1 .3 1.2 .7 .8") + drawn("LumLum", "0 0 .5 .6 1 1") + drawn("HueFx", "0 0 .5 .05");
const RED_CURVE = drawn("Red", "0 0 .5 .6 1 1", "<Slopes>1.5 1 .7</Slopes>");

const GRADES = [
  op(
    "GradingPrimary",
    'style="log"',
    `${wheel("Brightness") + wheel("Contrast") + wheel("Gamma")}<Saturation master="1.2"/>` +
      '<Pivot contrast=".1" black=".05" white=".9"/><Clamp black="-.1" white="1.2"/><DynamicParameter param="PRIMARY"/>',
  ),
  op("GradingPrimary", 'style="linearRev"', SHIFT + wheel("Exposure") + wheel("Contrast")),
  op("GradingPrimary", 'style="video"', `${SHIFT + wheel("Gain")}<Lift rgb=".1 0 0" master="0"/>`),
  op(
    "GradingTone",
    'style="logRev"',
    wheel("Blacks", 'start=".4" width=".3"') +
      wheel("Shadows", 'start=".5" pivot="0"') +
      wheel("Midtones", 'center=".4" width=".6"') +
      wheel("Highlights", 'start=".3" pivot="1"') +
      `${wheel("Whites", 'start=".4" width=".5"')}<SContrast master="1.2"/>`,
  ),
  op("GradingRGBCurve", 'style="linear" bypassLinToLog="true"', RED_CURVE + drawn("Master", "0 .1 1 .9")),
  op("GradingRGBCurve", 'style="linearRev"', RED_CURVE),
  op("GradingHueCurve", 'style="video"', HUES),
  op("GradingHueCurve", 'style="logRev" hsyTransform="none"', HUES),
];

const ELEMENTS = [
  op("Matrix", "", array("3 3", "4 .2 0 0 3 .1 .3 0 5"), ["10i", "12i"]),
  op("Matrix", "", array("3 4 3", "200 9 0 5, 0 220 9 -5, 9 0 240 0"), ["16f", "8i"]),
  op("Matrix", "", array("4 4", ".8 .2 0 0 0 1 0 0 0 .1 .7 0 0 0 0 1")),
  op("Matrix", "", array("4 5 4", ".8 .2 0 0 .1 0 1 0 0 0 0 .1 .7 0 .2 0 0 0 1 0")),
  op("Range", "", ENDS, ["10i", "8i"]),
  op("Range", 'style="noClamp"', ENDS, ["10i", "8i"]),
  op("Range", "", "<minInValue>.1</minInValue><minOutValue>.1</minOutValue>"),
  op("LUT1D", 'interpolation="linear"', CURVES),
  op("LUT1D", 'hueAdjust="dw3"', CURVES),
  op("LUT1D", 'rawHalfs="true"', array("3 1", "44646 13312 15360")),
  op("InverseLUT1D", "", array("4 1", "10 100 400 1000"), ["10i", "16i"]),
  ...["Fwd", "Rev", "FwdNoClamp", "RevNoClamp", "v1.2_Fwd", "v1.2_Rev", ...ways("noClamp")].map((style) =>
    op("ASC_CDL", `style="${style}"`, CDL),
  ),
  ...["log2", "log10", "antiLog2", "antiLog10"].map((style) => op("Log", `style="${style}"`)),
  ...["linToLog", "logToLin"].flatMap((style) =>
    [LOG, CINEON].map((params) => op("Log", `style="${style}"`, `<LogParams ${params}/>`)),
  ),
  op("Log", 'style="cameraLinToLog"', `<LogParams ${LOG} linSideBreak=".1"/>`),
  op("Log", 'style="cameraLogToLin"', `<LogParams ${LOG} linSideBreak=".1" linearSlope=".4"/>`),
  ...ways("basic", "basicMirror", "basicPassThru").map((style) =>
    op("Exponent", `style="${style}"`, '<ExponentParams exponent="2.2"/><ExponentParams channel="G" exponent="1.5"/>'),
  ),
  ...ways("monCurve", "monCurveMirror").map((style) =>
    op("Gamma", `style="${style}"`, '<GammaParams channel="R" gamma="2.4" offset=".055"/>'),
  ),
  ...["linear", "video", "log", "linearRev", "videoRev", "logRev"].map((style) =>
    op(
      "ExposureContrast",
      `style="${style}"`,
      '<ECParams exposure=".5" contrast="1.2" gamma="1.1" pivot=".3"/><DynamicParameter param="EXPOSURE"/>',
    ),
  ),
  ...GRADES,
  op("FixedFunction", 'style="GamutComp13Fwd" params="1.147 1.264 1.312 .815 .803 .88 1.2"'),
  op("ACES", 'style="Surround"', '<ACESParams gamma="1.2"/>'),
  op("Function", 'style="XYZ_TO_xyY"'),
];

const hexOf = (rows) => Buffer.from(Float32Array.from(rows.flat()).buffer).toString("hex");
const HOUDINI =
  "Version 1\nFormat any\nType C\nFrom -0.1 2\nTo 0 1\nBlack 0\nWhite 1\nLength 3\nLUT:\nRGB {\n0\n.7\n1\n}\n";
const PANDORA = `channel 3d\nin 27\nout 4096\nformat lut\nvalues red green blue\n${spelt(
  cubeRows("blue first", (value) => Math.round(4095 * value)).map((row, index) => [index, ...row]),
)}\n`;

const TEXTS = {
  "a.spimtx": ".8 .1 .1 655\n0 .9 .2 0\n.1 0 .7 -1000\n",
  "a.itx": `# A look\nLUT_3D_SIZE 3\n${spelt(cubeRows("red first"))}\n`,
  "a.cub": `# Truelight Cube v2.0\n# lutLength 3\n# iDims 3\n# oDims 3\n# width 3 3 3\n\n# InputLUT\n0 0 0\n1.2 1 .8\n2 2 2\n\n# Cube\n${spelt(cubeRows("red first"))}\n\n# end\n`,
  "a.look": `<?xml version="1.0" ?>\n<look>\n<shaders/>\n<LUT>\n<size>"3"</size>\n<data>"\n${hexOf(cubeRows("red first"))}"\n</data>\n</LUT>\n</look>\n`,
  "a.vf": `#Inventor V2.1 ascii\ngrid_size 3 3 3\nglobal_transform .3 .02 0 0 0 .25 0 0 0 0 .33 0 0 0 0 1\ndata\n${spelt(cubeRows("blue first"))}\n`,
  "a.mga": PANDORA,
  "a.m3d": PANDORA,
  "houdini.lut": HOUDINI,
  "old.lut": `${lines(256, (code) => Math.round(255 * (code / 255) ** 0.8))}\n`,
  "log8to12.lut": `LUT: 3 256\n${lines(768, (row) => (row % 256) * (16 - Math.floor(row / 256) * 3))}\n`,
  "halves.lut": `LUT: 1 256 65536f\n${lines(256, (code) => 8000 + 30 * code)}\n`,
};

describe.skipIf(lacks("opencolorio"))("agrees with OpenColorIO, both ways:", () => {
  test.each(ELEMENTS.map((element) => [element.replace(/ \w+BitDepth="32f"/g, "").slice(0, 70), element]))(
    "%s",
    (_, element) => {
      expectAgreement(saved("element.ctf", list(element)));
    },
  );

  test.each(Object.entries(CTF_STYLES).flatMap(([style, names]) => names.map((name) => [name, style])))(
    "the fixed function %s",
    (name, style) => {
      const params = FIXED_FUNCTION_PARAMS[style]?.[0].join(" ");
      const path = saved(
        "fixed.ctf",
        list(op("FixedFunction", `style="${name}" ${params ? `params="${params}"` : ""}`)),
      );
      const expected = ocioConvert(COLOURS, "", "--lut", path);
      expect(largestError(runOperations(COLOURS, read(path)), expected)).toBeLessThan(1e-3);
    },
  );

  test.each([
    ["an early matrix", list(op("Matrix", "", array("4 4 3", ".8 .2 0 .1 0 1 0 0 0 .1 .7 .2 0 0 0 0")), "")],
    [
      "an IndexMap",
      list(op("LUT1D", "", `<IndexMap dim="2">64@1 940@4</IndexMap>${CURVES}`, ["10i", "32f"]), 'version="1.7"'),
    ],
  ])("%s", (_, text) => expectAgreement(saved("early.ctf", text)));

  test.each([
    ["", Math.asinh],
    ['hueAdjust="dw3"', (value) => Math.asinh(Math.max(value, 0.01))],
  ])("a half-domain table %s", (attributes, curve) => {
    const text = list(op("LUT1D", `halfDomain="true" ${attributes}`, halfCurve(curve)));
    expectAgreement(saved("half.ctf", text), { samples: LIGHTS });
  });

  test.each(["default", "nearest", "linear", "tetrahedral", "cubic", "best"])("3D tables under %s", (interpolation) => {
    for (const stated of ["", 'interpolation="trilinear"', 'interpolation="tetrahedral"']) {
      const path = saved("cube.clf", list(op("LUT3D", stated, CUBE), 'compCLFversion="3"'));
      expectAgreement(path, {
        undoesResults: true,
        keys: `interpolation: ${interpolation}`,
        options: { interpolation },
      });
    }
  });

  test("an InverseLUT3D, beyond the table's outputs too", () => {
    const path = saved("inverse.ctf", list(op("InverseLUT3D", "", CUBE)));
    const errors = pixelErrors(runOperations(CODES, read(path)), ocioConvert(CODES, "", "--lut", path));
    // The rest are colours that the table never gives, and lie beyond its edges, where several answers fit.
    expect(errors.filter((error) => error < 1e-3).length).toBeGreaterThan(0.99 * errors.length);
  });

  test("a table beside its own inverse", () => {
    for (const [name, table] of [
      ["LUT1D", array("4 1", ".1 .1 .5 .9")],
      ["LUT3D", CUBE],
    ]) {
      const body = op(name, "", table) + op(`Inverse${name}`, "", table);
      expectAgreement(saved("pair.ctf", list(body)));
    }
  });

  test("references", () => {
    saved("a.spimtx", TEXTS["a.spimtx"]);
    saved("inner.ctf", list(ELEMENTS[7]));
    const body = op("Reference", 'path="a.spimtx"') + op("Reference", 'path="inner.ctf" inverted="true"');
    expectAgreement(saved("outer.ctf", list(body)));
  });

  test("a collection of grades, by id and by place", () => {
    const grades = `<ColorCorrection id="a"><SatNode><Saturation>2</Saturation></SatNode></ColorCorrection><ColorCorrection id="b">${CDL}</ColorCorrection>`;
    const path = saved("a.ccc", `<ColorCorrectionCollection>${grades}</ColorCorrectionCollection>\n`);
    expectAgreement(path, { keys: "cccid: b", options: { cccid: "b" } });
    expectAgreement(path, { keys: "cccid: 1, cdl_style: asc", options: { cccid: "1", cdlStyle: "asc" } });
  });

  test.each(Object.entries(TEXTS))("%s", (name, text) => expectAgreement(saved(name, text), { undoesResults: true }));

  test.each([
    ["truelight", "cub"],
    ["houdini", "lut"],
  ])("what it bakes as %s", (format, extension) => {
    const path = join(folder, `baked.${extension}`);
    const look = "--slope 0.9 0.7 0.5 --offset 0.02 0.05 0.1 --power 1.8 1.2 0.7 --sat 0.6 --cubesize 17";
    execFileSync(join(ocioFolder(), "ociobakelut"), [...look.split(" "), "--format", format, path]);
    expectAgreement(path, { undoesResults: true });
  });

  test.skipIf(lacks("corpus")).each(["cineon", "srgbf"])("Nuke's %s", (name) => {
    expectAgreement(corpus("ocio", "nuke-default", "luts", `${name}.spi1d`), { samples: LIGHTS });
  });
});

test("CTF has a name for every fixed function", () => {
  expect(Object.keys(CTF_STYLES)).toEqual(Object.keys(FIXED_FUNCTIONS));
});

test("a file from an archive is parsed once", () => {
  const source = { path: "show.ocioz/a.itx", bytes: Buffer.from(TEXTS["a.itx"]) };
  expect(read(source)[0]).toBe(read(source)[0]);
  expect(read(source)).toEqual(read(saved("a.itx", TEXTS["a.itx"])));
});

test("a change to a file that is referred to shows at once", () => {
  const path = saved("outer.ctf", list(op("Reference", 'path="gain.spimtx"')));
  for (const gain of [2, 3]) {
    saved("gain.spimtx", `${gain} 0 0 0 0 1 0 0 0 0 1 0`);
    expect(read(path)[0].params.matrix[0][0]).toBe(gain);
  }
});

test.each([
  [op("Reference", 'path="./bad.ctf"'), "its references go in a circle: bad.ctf → bad.ctf"],
  [op("Reference", 'path="absent.clf"'), "absent.clf: there is no such file, though"],
  [op("Blur", ""), "line 2: <Blur>: this type of operator is not known"],
  [op("LUT1D", "", array("3 1", "0 0,5 1")), "line 2: <Array>: it must hold 3 numbers, but has more"],
  [op("LUT3D", "", array("999 999 999 3", "0")), "three equal sizes from 2 to 129"],
  [op("FixedFunction", 'style="Glow"'), 'line 2: <FixedFunction>: the style "Glow" is not known'],
  [
    op("FixedFunction", 'style="ToneScaleCompress20Fwd" params="0"'),
    "line 2: <FixedFunction>: ACES2_TonescaleCompress",
  ],
  [op("GradingTone", 'style="log"', wheel("Blacks", 'start="1"')), "line 2: <Blacks>: it has no width"],
  [op("Log", 'style="log3"'), "style must be one of log2, log10"],
  [op("Exponent", 'style="basicFwd"', '<ExponentParams exponent="0"/>'), "line 2: <Exponent>: the exponent must be"],
  [ELEMENTS[0] + ELEMENTS[0], "it takes 10i, but the operator before it gives 12i"],
  [ELEMENTS[2].repeat(201), "the limit is 200"],
])("a faulty CTF says why (%#)", (body, reason) => {
  expect(() => read(saved("bad.ctf", list(body)))).toThrow(reason);
});

test.each([
  [op("Log", 'style="linToLog"', '<LogParams logSideSlop="2"/>'), 'the attribute "logSideSlop" is ignored'],
  [op("Log", 'style="log2"', "<Gain>2</Gain>"), "<Gain>: it is not expected here"],
  [op("Log", 'style="log2" bypass="true"'), "it is applied in spite of its bypass"],
  [op("LUT1D", "", `<IndexMap dim="2">0@0 2@4</IndexMap>${CURVES}`), "<IndexMap>: it is not expected here"],
  [op("Matrix", "", array("4 4", "2 0 0 0 0 1 0 0 0 0 1 0 0 0 0 2")), "alpha is never changed"],
])("what a CTF states and is not followed gives a warning (%#)", (body, message) => {
  const warnings = [];
  read(saved("odd.ctf", list(body)), {}, warnings);
  expect(warnings).toEqual([expect.stringContaining(message)]);
});

test("an altered file gives finite numbers, or an error that names it", () => {
  const allFinite = (value) =>
    typeof value === "number"
      ? Number.isFinite(value)
      : typeof value !== "object" || Object.values(value ?? {}).every(allFinite);
  const file = fc.oneof(
    fc.constantFrom(...ELEMENTS.map((element) => ["a.ctf", list(element)])),
    fc.constantFrom(...Object.entries(TEXTS)),
  );
  const word = fc.constantFrom(
    "",
    "-1",
    "0",
    "129",
    "1e9",
    "1e99",
    "nan",
    "inf",
    "1,5",
    "\n",
    "\0",
    "<",
    '"',
    "#",
    "}",
  );
  const property = fc.property(file, fc.nat(), fc.nat(4), word, ([path, text], place, length, put) => {
    const words = [...text.matchAll(/[-.\w]+/g)];
    const { index } = words[place % words.length];
    try {
      return allFinite(read({ path, bytes: Buffer.from(text.slice(0, index) + put + text.slice(index + length)) }));
    } catch (error) {
      return error instanceof FileError && error.path === path;
    }
  });
  fc.assert(property, { seed: 18, numRuns: 1500 });
});
