import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../engine/base/paths.ts";
import type { Example } from "../protocol.ts";

export const EXAMPLES_FOLDER = join(PACKAGE_ROOT, "examples");

/** In the order that they are offered. The first start opens the first. */
export const EXAMPLES = [
  { name: "first", title: "Lake at dusk", description: "A small comp to find your way around in." },
  { name: "cg-over-plate", title: "CG over a plate", description: "Grade a render's passes, and seat it in the shot." },
  { name: "key", title: "Green screen", description: "Key fine hairs, and wrap new light around them." },
  { name: "tracked-insert", title: "Tracked insert", description: "Track four markers, and pin a picture to them." },
  {
    name: "planar-poster",
    title: "Planar track",
    description: "Track a wall from one shape, and hang a poster on it.",
  },
  { name: "rig-removal", title: "Rig removal", description: "Take a stand, a wire and markers out of a shot." },
  {
    name: "projected-clean-up",
    title: "Projected clean-up",
    description: "Paint one frame, and project it onto the set.",
  },
  { name: "flag", title: "Slow flag", description: "Stick a name to cloth, and slow it down." },
  { name: "deflicker", title: "Deflicker", description: "Measure a time-lapse, and level its exposure." },
] as const;

export const compOf = (name: string): string => join(EXAMPLES_FOLDER, `${name}.bipack`);
export const thumbnailOf = (name: string): string => join(EXAMPLES_FOLDER, "thumbnails", `${name}.webp`);

const dataAddress = (file: string): string | null =>
  existsSync(file) ? `data:image/webp;base64,${readFileSync(file, "base64")}` : null;

/** Those that are installed: a studio may have removed some. */
export function exampleComps(): Example[] {
  return EXAMPLES.filter(({ name }) => existsSync(compOf(name))).map(({ name, ...words }) => ({
    ...words,
    file: compOf(name),
    thumbnail: dataAddress(thumbnailOf(name)),
  }));
}
