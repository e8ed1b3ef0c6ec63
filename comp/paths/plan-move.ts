// What `moveComp` must be told for a Save As, which only the disk can say.
import type { Catalog } from "../../sdk/catalog.ts";
import type { Comp } from "../document/document.ts";
import { type Home, withOwnVars } from "../variables/home.ts";
import { type Move, precompsOf } from "./move.ts";
import { type StoredPath, storedPaths } from "./stored-paths.ts";

/** The page asks its server, and a script looks for itself. */
export interface Disk {
  /** The absolute path that a knob's text names. Undefined if a variable in it is not set. */
  fullPath(text: string, home: Home): string | undefined;
  /** Whether any of the file or the sequence is there. */
  has(text: string, home: Home): Promise<boolean>;
}

export interface MovePlan {
  readonly move: Move;
  /** The precomps that go on showing what was rendered in the old folder. */
  readonly leftBehind: readonly StoredPath[];
}

/** The texts of those paths whose files are on disk. */
async function foundAmong(paths: readonly StoredPath[], home: Home, disk: Disk): Promise<Set<string>> {
  const found = await Promise.all(paths.map(({ text }) => disk.has(text, home)));
  return new Set(paths.filter((_, at) => found[at]).map(({ text }) => text));
}

export async function planMove(
  comp: Comp,
  catalog: Catalog,
  { from, to, isFirstSave }: Pick<Move, "from" | "to" | "isFirstSave">,
  disk: Disk,
): Promise<MovePlan> {
  const home = withOwnVars(from, comp);
  const renamed = { ...withOwnVars(to, comp), folder: from.folder };
  const isSameAt = (other: Home, text: string): boolean => disk.fullPath(text, other) === disk.fullPath(text, home);

  // A precomp that is named after the comp follows its Write, as it does in a copy of the file.
  const precomps = precompsOf(comp, catalog, from);
  const precompTexts = new Set(precomps.map(({ text }) => text));
  const staying = precomps.filter(
    ({ text }) => isSameAt(renamed, text) && !isSameAt({ ...home, folder: to.folder }, text),
  );
  const rendered = await foundAmong(staying, home, disk);
  const following = new Set([...precompTexts].filter((text) => !rendered.has(text)));

  // Footage that is there now is pinned, if following its variables would lose it.
  const changing = storedPaths(comp, catalog).filter(
    ({ role, text }) => role !== "write" && !precompTexts.has(text) && !isSameAt(renamed, text),
  );
  const [before, after] = await Promise.all([foundAmong(changing, home, disk), foundAmong(changing, renamed, disk)]);
  const pinned = new Set([...before].filter((text) => !after.has(text)));

  const leftBehind = staying.filter(({ text }) => rendered.has(text));
  return { move: { from, to, isFirstSave, following, pinned }, leftBehind };
}
