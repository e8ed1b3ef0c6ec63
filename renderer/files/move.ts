// The editor's side of comp/paths/move.ts: where the comp is now, and what the artist is told when it moves.
import type { Comp } from "../../comp/document/document.ts";
import { setKnob } from "../../comp/edits/index.ts";
import { sharingResults } from "../../comp/history/rewrite.ts";
import { moveComp, packNodes, unpackNodes } from "../../comp/paths/move.ts";
import { type Disk, planMove as planOnDisk } from "../../comp/paths/plan-move.ts";
import type { StoredPath } from "../../comp/paths/stored-paths.ts";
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

const DISK: Disk = { fullPath, has: async (text, home) => (await findOnDisk(text, home)) !== undefined };

/** For saving the comp as `file`. */
export async function planMove(file: string): Promise<PlannedMove> {
  const [catalog, comp, old] = [getCatalog(), getComp(), useDocument.getState().file];
  const [from, to] = [homeAt(old), homeAt(file, await request("showAt", { file }))];
  const isFirstSave = old === null;
  const { move, leftBehind } = await planOnDisk(comp, catalog, { from, to, isFirstSave }, DISK);
  const rewrite = sharingResults((state) => moveComp(state, catalog, move));
  return {
    rewrite,
    tell(): void {
      if (leftBehind.length > 0) tellOfPrecomps(leftBehind);
      else if (!isFirstSave && rewrite(comp) !== comp) toast("Paths were updated, so that the comp keeps its footage.");
    },
  };
}
