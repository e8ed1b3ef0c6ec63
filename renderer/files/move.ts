// The editor's side of comp/paths/move.ts: where the comp is now, and what the artist is told when it moves.
import type { Comp } from "../../comp/document/document.ts";
import { setKnob } from "../../comp/edits/index.ts";
import { sharingResults } from "../../comp/history/rewrite.ts";
import { type Move, moveComp, packNodes, precompsOf, unpackNodes } from "../../comp/paths/move.ts";
import { type StoredPath, storedPaths } from "../../comp/paths/stored-paths.ts";
import { type Home, withOwnVars } from "../../comp/variables/home.ts";
import { request } from "../connection/index.ts";
import { edit, getCatalog, getComp, useDocument } from "../store/index.ts";
import { toast } from "../ui/index.ts";
import { findOnDisk, fullPath } from "./footage.ts";
import { compHome, homeAt } from "./home.ts";

export const packed = (part: Comp, isTool = false): Comp => packNodes(part, getCatalog(), compHome(), { isTool });
export const unpacked = (part: Comp): Comp => unpackNodes(part, getCatalog(), compHome());

function tellOfPrecomps(precomps: readonly StoredPath[]): void {
  const follow = (comp: Comp): Comp =>
    precomps.reduce((all, { node, knob, text }) => setKnob(all, node, knob, text), comp);
  const names = precomps.map(({ node }) => node).join(", ");
  toast(`What ${names} shows was rendered in the old folder, and new renders will go to this one.`, {
    level: "warning",
    action: { title: "Read New Renders", run: () => edit("Read New Renders", follow) },
  });
}

export interface PlannedMove {
  readonly rewrite: (comp: Comp) => Comp;
  /** For when the comp has been saved there. */
  tell(): void;
}

/** The texts of those paths whose files are on disk. */
async function foundAmong(paths: readonly StoredPath[], home: Home): Promise<Set<string>> {
  const found = await Promise.all(paths.map(({ text }) => findOnDisk(text, home)));
  return new Set(paths.filter((_, at) => found[at]).map(({ text }) => text));
}

/** The texts of the paths that have footage now, and would lose it by following their variables. */
async function lostByFollowing(comp: Comp, move: Move, reads: readonly StoredPath[]): Promise<Set<string>> {
  const from = withOwnVars(move.from, comp);
  const after = { ...withOwnVars(move.to, comp), folder: from.folder };
  const changing = reads.filter(({ text }) => fullPath(text, from) !== fullPath(text, after));
  const [before, found] = await Promise.all([foundAmong(changing, from), foundAmong(changing, after)]);
  return new Set([...before].filter((text) => !found.has(text)));
}

/** For saving the comp as `file`. */
export async function planMove(file: string): Promise<PlannedMove> {
  const [catalog, comp, old] = [getCatalog(), getComp(), useDocument.getState().file];
  const [from, to] = [homeAt(old), homeAt(file, await request("showAt", { file }))];
  const home = withOwnVars(from, comp);
  const precomps = precompsOf(comp, catalog, from);
  const precompTexts = new Set(precomps.map(({ text }) => text));

  // A precomp that is named after the comp follows its Write, as it does in a copy of the file.
  const isSameAt = (other: Home, text: string): boolean => fullPath(text, other) === fullPath(text, home);
  const renamed = { ...withOwnVars(to, comp), folder: from.folder };
  const leftBehind = precomps.filter(
    ({ text }) => isSameAt(renamed, text) && !isSameAt({ ...home, folder: to.folder }, text),
  );
  const onDisk = await foundAmong(leftBehind, home);
  const rendered = leftBehind.filter(({ text }) => onDisk.has(text));
  const following = new Set([...precompTexts].filter((text) => !onDisk.has(text)));

  const footage = storedPaths(comp, catalog).filter(({ role, text }) => role !== "write" && !precompTexts.has(text));
  const pinned = await lostByFollowing(comp, { from, to }, footage);
  const isFirstSave = old === null;
  const rewrite = sharingResults((state) => moveComp(state, catalog, { from, to, isFirstSave, following, pinned }));
  return {
    rewrite,
    tell(): void {
      if (rendered.length > 0) tellOfPrecomps(rendered);
      else if (!isFirstSave && rewrite(comp) !== comp) toast("Paths were updated, so that the comp keeps its footage.");
    },
  };
}
