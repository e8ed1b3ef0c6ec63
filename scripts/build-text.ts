import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { bundleOptions } from "../engine/bundles/bundle-options.ts";
import type { Slice } from "../ops/draw/text/fonts.ts";

const FOLDER = "dist/plugins/core/text";
/** In the order in which they are tried. */
const FAMILIES = ["", "-arabic", "-hebrew", "-thai", "-sc", "-jp", "-kr"].map((script) => `noto-sans${script}`);
const LIBRARY_LICENCES = { harfbuzzjs: "LICENSE", "woff2-encoder": "LICENSE", "bidi-js": "LICENSE.txt" };
/** Every family repeats these. The first family's are enough. */
const SHARED_SUBSET = /^(latin|cyrillic|greek|vietnamese)/;
/** Tried first: Latin, then the others from the commonest, so that a word's letters come from one file. */
const LEADING = ["latin", "greek", "cyrillic", "latin-ext"];

function rangeOf(text: string): [number, number] {
  const [first, last = first] = text.trim().slice("U+".length).split("-");
  return [Number.parseInt(first!, 16), Number.parseInt(last!, 16)];
}

function copyFamily(family: string): Slice[] {
  const source = `node_modules/@fontsource-variable/${family}`;
  copyFileSync(`${source}/LICENSE`, `${FOLDER}/fonts/${family}.LICENSE`);
  const ranges: Record<string, string> = JSON.parse(readFileSync(`${source}/unicode.json`, "utf8"));
  const subsets = [...new Set([...LEADING, ...Object.keys(ranges)])];
  return subsets.flatMap((subset): Slice[] => {
    const file = `${family}-${subset.replace(/[[\]]/g, "")}-wght-normal.woff2`;
    if ((family !== FAMILIES[0] && SHARED_SUBSET.test(subset)) || !existsSync(`${source}/files/${file}`)) return [];
    copyFileSync(`${source}/files/${file}`, `${FOLDER}/fonts/${file}`);
    return [{ family, file, ranges: ranges[subset]!.split(",").map(rangeOf) }];
  });
}

/** What the Text op loads on first use: its typesetter, the shaper and the fonts, with their licences. */
export async function buildText(): Promise<void> {
  mkdirSync(`${FOLDER}/fonts`, { recursive: true });
  await build(bundleOptions("ops/draw/text/typesetter.ts", `${FOLDER}/typesetter.js`));
  copyFileSync("node_modules/harfbuzzjs/dist/harfbuzz.wasm", `${FOLDER}/harfbuzz.wasm`);
  for (const [library, file] of Object.entries(LIBRARY_LICENCES))
    copyFileSync(`node_modules/${library}/${file}`, `${FOLDER}/${library}.LICENSE`);
  writeFileSync(`${FOLDER}/fonts/index.json`, JSON.stringify(FAMILIES.flatMap(copyFamily)));
}
