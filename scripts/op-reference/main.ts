// `npm run docs`: writes docs/ops.md and all of docs/ops/.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { builtInMenus } from "./bipack.ts";
import { hasPicture } from "./examples.ts";
import { pagesOf, pictureOf } from "./pages.ts";
import { picturesOf } from "./pictures.ts";

const menus = builtInMenus();
const pictures = await picturesOf([...menus.values()].flat().filter(hasPicture));

rmSync("docs/ops", { recursive: true, force: true });
mkdirSync("docs/ops/pictures", { recursive: true });
for (const [path, text] of pagesOf(menus)) writeFileSync(path, text);
for (const [op, bytes] of pictures) writeFileSync(`docs/ops/${pictureOf(op)}`, bytes);
