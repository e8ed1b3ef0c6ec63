import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FileError } from "bipack/sdk";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { temporaryFolders } from "../../testing/outside.ts";
import { loadCdl } from "./cdl.ts";
import { operationsOfLut } from "./index.ts";

const folder = temporaryFolders()();
let saves = 0;

function load(extension, content, warnings = []) {
  const path = join(folder, `look.${extension}`);
  writeFileSync(path, content);
  const files = { identify: () => ({ size: statSync(path).size, stamp: String(saves++) }) };
  const log = { warn: (text) => warnings.push(text) };
  return /^(cc|ccc|cdl)$/i.test(extension) ? loadCdl(path, files, log) : operationsOfLut(path, "linear", files, log);
}

/** The corners of a cube, with red changing fastest. */
const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) => [corner & 1, (corner >> 1) & 1, corner >> 2]);
const rows = (list) => list.map((row) => `${row.join(" ")}\n`).join("");
const PRE_LUT = "2\n0 1\n0 1\n";
const CORRECTION = `<ColorCorrection id="a">
<SOPNode>
<Slope>1.5 1 1</Slope>
<Offset>0 -.1 0</Offset>
<Power>1 1 2</Power>
</SOPNode>
<SatNode><Saturation>0.5</Saturation></SatNode>
</ColorCorrection>
`;

const CUBES = {
  cube: `TITLE "Look"\nLUT_1D_SIZE 2\nLUT_1D_INPUT_RANGE -1 2\nLUT_3D_SIZE 2\n0 0 0\n1 1 1\n${rows(CORNERS)}`,
  "3dl": `0 1023\n${rows(CORNERS.map((corner) => corner.map((value) => value * 4095).reverse()))}`,
  spi3d: `SPILUT 1.0\n3 3\n2 2 2\n${rows(CORNERS.map((corner) => [...corner, ...corner]).reverse())}`,
  csp: `CSPLUTV100\n3D\nBEGIN METADATA\nLook\nEND METADATA\n3\n0 0.2 1\n0 0.5 1\n${PRE_LUT.repeat(2)}2 2 2\n${rows(CORNERS)}`,
};

const CLEAN = {
  ...CUBES,
  spi1d: "Version 1\nFrom 0 2\nLength 2\nComponents 3\n{\n0 0.1 0.2\n1 2 3\n}\n",
  cc: CORRECTION,
  ccc: `<?xml version="1.0"?>\n<ColorCorrectionCollection>\n${CORRECTION}</ColorCorrectionCollection>\n`,
  cdl: `<ColorDecisionList>\n<ColorDecision>\n${CORRECTION}</ColorDecision>\n</ColorDecisionList>\n`,
};

test.each(Object.entries(CUBES))("a .%s puts each point in its place", (extension, text) => {
  expect([...load(extension, text).at(-1).params.cube.table]).toEqual(CORNERS.flat());
});

describe.each(Object.entries(CLEAN))(".%s", (extension, text) => {
  test("reads the same however it was saved", () => {
    const comment = text.startsWith("<") ? "<!-- é -->" : "# é";
    const saved = [
      `\ufeff${text}`,
      text.replaceAll("\n", "\r\n"),
      text.replaceAll("\n", "\r"),
      text.replaceAll(" ", "\t"),
      `\n${text.replaceAll("\n", " \n\n  ")}`,
      text.replaceAll("\n", ` ${comment}\n${comment}\n`),
      text.trimEnd(),
      Buffer.from(`${text}${comment}`, "latin1"),
      Buffer.from(`\ufeff${text}`, "utf16le"),
      Buffer.from(text, "utf16le").swap16(),
    ];
    const spell = (parsed) =>
      JSON.stringify(parsed, (_, value) =>
        value instanceof Float32Array ? Buffer.from(value.buffer).toString("base64") : value,
      );
    const clean = spell(load(extension, text));
    for (const content of saved) expect(spell(load(extension.toUpperCase(), content))).toBe(clean);
  });

  test("is refused wherever it is cut off before its last word", () => {
    for (let length = 0; length <= text.trimEnd().search(/\S+$/); length++) {
      expect(() => load(extension, text.slice(0, length))).toThrow(`look.${extension}: `);
    }
  });

  test("altered, gives finite numbers or an error that names the file", () => {
    const word = fc.constantFrom("", "-1", "0", "129", "1e9", "1e99", "nan", "1,5", "\n", "\0", "<", "#", "}");
    const edit = fc.tuple(
      fc.nat(text.length),
      fc.nat(6),
      fc.oneof(word, fc.string({ unit: "binary-ascii", maxLength: 3 })),
    );
    const allFinite = (value) =>
      value instanceof Float32Array
        ? value.every(Number.isFinite)
        : typeof value === "number"
          ? Number.isFinite(value)
          : typeof value === "string" || Object.values(value ?? {}).every(allFinite);
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const altered = edits.reduce((all, [at, length, put]) => all.slice(0, at) + put + all.slice(at + length), text);
      try {
        return allFinite(load(extension, altered));
      } catch (error) {
        return error instanceof FileError && error.message.includes(`look.${extension}: `);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 150 });
  });
});

test.each([
  ["cube", "LUT_3D_SIZE 129\n0 0 0\n", "a table has 1 of its 2146689 rows"],
  ["cube", "LUT_3D_SIZE 100000\n", "line 1: a size must be a whole number from 2 to 129"],
  ["cube", "LUT_1D_SIZE 2\n0 0 0\n0,5 1 1\n", 'line 3: expected 3 numbers, not "0,5 1 1"'],
  ["cube", "LUT_1D_SIZE 2\n0 0 0\n1 1 1\n2 2 2\n", "line 4: expected the end of the file"],
  ["cube", "LUT_1D_SIZE 2\nDOMAIN_MAX 1 0 1\n0 0 0\n1 1 1\n", "must rise"],
  ["cc", CORRECTION.replace("1.5 1 1", "1,5 1"), '<Slope> must hold 3 numbers of 0 or more, not "1,5 1"'],
  ["spi3d", CUBES.spi3d.replace("1 1 1 1 1 1", "0 0 0 1 1 1"), "the point 0 0 0 is given twice"],
  ["3dl", CUBES["3dl"].replace("0 1023", "0 256 512 768 1023"), "8 rows, and a cube of 5 needs 125"],
  ["cc", CORRECTION.replace("1.5 1 1", "1.5 1"), '<Slope> must hold 3 numbers of 0 or more, not "1.5 1"'],
  ["cc", CORRECTION.replaceAll("Power", "Gamma"), "has no <Power>"],
  ["cdl", "<a>".repeat(100_000), "nested too deeply"],
  ["txt", "", "its extension names no type of LUT"],
])("a faulty .%s says why (%#)", (extension, text, reason) => {
  expect(() => load(extension, text)).toThrow(reason);
});

const RAMP = "LUT_1D_SIZE 2\n0 0 0\n1 1 1\n";

test.each([
  ["cube", `GAMUT P3\n${RAMP}`, 'line 1: "GAMUT P3" is not supported, and is ignored'],
  ["cube", `LUT_3D_INPUT_RANGE 0 4\n${RAMP}`, "LUT_3D_INPUT_RANGE is ignored"],
  ["cube", `LUT_1D_INPUT_RANGE 0 1\nDOMAIN_MAX 4 4 4\n${RAMP}`, "DOMAIN_MIN and DOMAIN_MAX are ignored"],
  ["3dl", `${CUBES["3dl"]}LUT8\ngamma 2.2\n`, '"gamma 2.2" is not supported'],
  ["3dl", `Mesh 0 10\n${CUBES["3dl"]}`, "its Mesh line makes 1023 white"],
  ["spi1d", `Shaper lg2\n${CLEAN.spi1d}`, '"Shaper lg2" is not supported'],
  ["cc", CORRECTION.replace(/<\/?SatNode>/g, ""), "<Saturation> is ignored"],
  ["cdl", CLEAN.cdl.replace("<ColorDecision>", '$&<ColorCorrectionRef ref="b"/>'), 'the correction "b"'],
  ["ccc", CLEAN.ccc.replace("</ColorCorrection>", `$&<Reel>${CORRECTION}</Reel>`), "1 of its corrections"],
])("what a .%s states and is not followed gives a warning (%#)", (extension, text, message) => {
  const warnings = [];
  load(extension, text, warnings);
  expect(warnings).toEqual([expect.stringContaining(message)]);
});

test.each([
  ...Object.entries(CLEAN).map(([extension, text]) => [extension, text, text]),
  ["cube", `BMD_TITLE Film to Video\nLUT_3D_INPUT_RANGE 0.0 1.0\n${RAMP}`, RAMP],
  ["3dl", `3DMESH\nMesh 0 12\n${CUBES["3dl"]}LUT8\ngamma 1.0\n`, CUBES["3dl"]],
  ["spi1d", CLEAN.spi1d.replace("Version 1\nFrom 0 2", "From 0 2\nVersion 1.0"), CLEAN.spi1d],
  ["cc", CORRECTION.replace("1.5 1 1", "1.5, 1, 1"), CORRECTION],
  ["cdl", CLEAN.cdl.replace("<ColorDecision>", '$&<ColorCorrectionRef ref="a"/>'), CLEAN.cdl],
])("an ordinary .%s gives no warning (%#)", (extension, text, plain) => {
  const warnings = [];
  expect(load(extension, text, warnings)).toEqual(load(extension, plain));
  expect(warnings).toEqual([]);
});

test("a dark .3dl takes its depth from its Mesh line", () => {
  const { table } = load("3dl", `3DMESH\nMesh 0 12\n${"819 819 819\n".repeat(8)}`)[0].params.cube;
  expect(table[0]).toBeCloseTo(0.2, 6);
});
