import { readdirSync, readFileSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { missingDocs } from "../../engine/conformance/documentation.ts";
import { builtInMenus } from "./bipack.ts";
import { hasPicture } from "./examples.ts";
import { pagesOf, pictureOf } from "./pages.ts";
import { LARGEST_PICTURE } from "./pictures.ts";

const menus = builtInMenus();
const ops = [...menus.values()].flat();
const ADVICE = "run `npm run docs`";

test("every op and knob has a description", () => {
  expect(ops.filter(missingDocs).map((op) => `${op.name}: ${missingDocs(op)}`)).toEqual([]);
});

test("the pages say what the declarations do", () => {
  const pages = pagesOf(menus);
  const saved = readdirSync("docs/ops").filter((name) => name.endsWith(".md"));
  expect(["docs/ops.md", ...saved.map((name) => `docs/ops/${name}`)].sort(), ADVICE).toEqual([...pages.keys()].sort());
  for (const [path, text] of pages) expect(readFileSync(path, "utf8").replaceAll("\r\n", "\n"), ADVICE).toBe(text);
});

test("each op that changes pixels has a small picture", () => {
  const saved = readdirSync("docs/ops/pictures").map((name) => `pictures/${name}`);
  expect(saved.sort(), ADVICE).toEqual(ops.filter(hasPicture).map(pictureOf).sort());
  expect(saved.filter((path) => statSync(`docs/ops/${path}`).size > LARGEST_PICTURE)).toEqual([]);
});
