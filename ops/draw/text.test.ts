import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Blob, Face, Font } from "harfbuzzjs";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import decompress from "woff2-encoder/decompress";
import { useEngine } from "../../testing/engine.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { fillIn } from "./text/message.ts";

const bipack = useEngine({ threads: 1 });
const folder = temporaryFolders()();
const settings = { format: [400, 100], vars: { SHOT: "a010" } };
const WHOLE = [0, 0, 400, 100];
const fontFile = (path) => join(process.cwd(), "node_modules/@fontsource-variable", path);
const LATIN = fontFile("noto-sans/files/noto-sans-latin-wght-normal.woff2");

const draw = (message, knobs = {}, more = {}) =>
  bipack.picture({ Title: { op: "Text", knobs: { message, size: 40, box: WHOLE, ...knobs } } }, "Title", {
    settings,
    ...more,
  });
const alphaOf = async (message, knobs, more) => (await draw(message, knobs, { ...more, box: WHOLE })).planes.get("A");
const sumOf = (plane) => plane.reduce((sum, value) => sum + value, 0);
const distance = (a, b) => sumOf(a.map((value, index) => Math.abs(value - b[index])));

async function warningsOf(message) {
  const events = [];
  await draw(message, {}, { onEvent: (event) => events.push(event) });
  return events.filter(({ event }) => event === "warning").map(({ message }) => message);
}

test("markup is drawn as typed, as librsvg fills the font's own outlines", async () => {
  const font = new Font(new Face(new Blob(await decompress(readFileSync(LATIN)))));
  let pen = 0;
  const paths = [...'<b>&"Ünï'].map((character) => {
    const glyph = font.nominalGlyph(character.codePointAt(0));
    const path = `<path transform="translate(${pen})" d="${font.glyphToPath(glyph)}"/>`;
    pen += font.glyphHAdvance(glyph);
    return path;
  });
  // Upside down, as our rows run. Noto Sans rises 1.069 ems above its baseline.
  const placed = `<g transform="translate(0 ${100 - 1.069 * 60}) scale(0.06)">${paths.join("")}</g>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="100">${placed}</svg>`;
  const expected = Float32Array.from(await sharp(Buffer.from(svg)).extractChannel(3).raw().toBuffer(), (v) => v / 255);
  expect(distance(await alphaOf('<b>&"Ünï', { size: 60 }), expected) / sumOf(expected)).toBeLessThan(0.03);
});

test("the built-in fonts have many scripts, and what none has gives a warning", async () => {
  expect(await warningsOf('<b>&"Ünï 日本\r\n\tかな 中文 한글 Ωя Łệ عربي עברית हिन्दी ไทย\u200d')).toEqual([]);
  expect(await warningsOf("a\u{13000}b\u{13000}")).toEqual([expect.stringContaining("has \u{13000} (U+13000), so")]);
  const [sun, book] = [await alphaOf("日"), await alphaOf("本")];
  expect(distance(sun, book)).toBeGreaterThan(sumOf(sun) / 2);
  // An ideograph is one em wide.
  const after = await alphaOf("本", { box: [40, 0, 400, 100] });
  expect(
    distance(
      await alphaOf("日本"),
      sun.map((value, index) => value + after[index]),
    ),
  ).toBeLessThan(0.01);
});

test("Arabic joins, and Hebrew runs from right to left", async () => {
  const word = await draw("ببب");
  const [x, y, r, t] = word.box;
  const rows = Array.from({ length: t - y }, (_, row) => y + row);
  for (let column = x + 1; column < r - 1; column++)
    expect(Math.max(...rows.map((row) => word.at(column, row).A))).toBeGreaterThan(0.9);
  expect(await alphaOf("a אב")).toEqual(await alphaOf("a \u202dבא"));
});

test("a frame counter changes from frame to frame", async () => {
  const [first, second] = await Promise.all([7, 8].map((frame) => alphaOf("${SHOT} ${frame}", {}, { frame })));
  expect(first).toEqual(await alphaOf("a010 7"));
  expect(second).toEqual(await alphaOf("a010 8"));
  expect(distance(first, second)).toBeGreaterThan(50);
});

test("it is justified in its box, and wraps at its width", async () => {
  const boxOf = async (...args) => (await draw(...args)).box;
  const [x, y, r, t] = await boxOf("日");
  // A line of Noto Sans is 1.362 ems high.
  const moved = await boxOf("日", { xjustify: "right", yjustify: "center", box: [0, -0.48, 400, 100] });
  expect(moved).toEqual([x + 360, y - 23, r + 360, t - 23]);
  const narrow = { size: 20, box: [0, 0, 70, 100], xjustify: "right" };
  expect(await alphaOf("one two 日本語。", narrow)).toEqual(await alphaOf("one\ntwo 日\n本語。", narrow));
  expect(sumOf(await alphaOf("one", { weight: 800 }))).toBeGreaterThan(1.4 * sumOf(await alphaOf("one")));
});

test("a zoomed-out view draws it smaller, with the same ink", async () => {
  const project = await bipack.open({ Title: { op: "Text", knobs: { message: "Zoom 日本" } } }, { settings });
  const { rgba } = await project.view("Title", { reduction: 2 });
  const full = (await project.picture("Title", { box: WHOLE })).planes.get("R");
  const errors = Array.from({ length: 200 * 50 }, (_, index) => {
    const at = (98 - 2 * Math.floor(index / 200)) * 400 + 2 * (index % 200);
    return Math.abs(rgba[index * 4] / 255 - (full[at] + full[at + 1] + full[at + 400] + full[at + 401]) / 4);
  });
  expect(sumOf(full)).toBeGreaterThan(1000);
  expect(Math.max(...errors)).toBeLessThan(0.05);
});

test("font names a file, and one that is missing or damaged is an error", async () => {
  const bytes = await decompress(readFileSync(LATIN));
  const saved = (name, content) => {
    writeFileSync(join(folder, name), content);
    return { font: join(folder, name) };
  };
  expect(await alphaOf("Hi 日", saved("same.ttf", bytes))).toEqual(await alphaOf("Hi 日"));
  const other = { font: fontFile("noto-sans-jp/files/noto-sans-jp-latin-wght-normal.woff2") };
  expect(await alphaOf("Hi", other)).not.toEqual(await alphaOf("Hi"));
  await expect(draw("Hi", { font: "Arial" })).rejects.toThrow(/Arial: no such file/);
  for (const content of ["no font", bytes.subarray(0, bytes.length / 2), readFileSync(LATIN).subarray(0, 900)])
    await expect(draw("Hi", saved(`bad${content.length}.ttf`, content))).rejects.toThrow(/bad\d+\.ttf: it is damaged/);
});

describe("a message", () => {
  const fill = (message, frame = 7) =>
    fillIn(message, frame, { SHOT: "${frame}" }, { "movie:fps": Math.fround(23.976), size: [4, 3] });

  test("takes the frame, variables and metadata, and $${ for itself", () => {
    expect(fill("${frame:4} ${SHOT} ${movie:fps} ${size} $5 $${x}")).toBe("0007 ${frame} 23.976 4 3 $5 ${x}");
    expect(fill("${frame:3}", -2.5)).toBe("-002.5");
  });

  test("names what it cannot fill in", () => {
    expect(() => fill("${constructor}")).toThrow("use one of frame, SHOT, movie:fps, size");
    expect(() => fill("${frame")).toThrow("no closing }");
  });
});
