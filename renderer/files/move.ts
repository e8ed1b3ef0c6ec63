// The editor's side of comp/paths/move.ts: where the comp is now, and what the artist is told when it moves.
import type { Comp } from "../../comp/document/document.ts";
import { setKnob } from "../../comp/edits/index.ts";
import { sharingResults } from "../../comp/history/rewrite.ts";
import { moveComp, packNodes, precompsOf, unpackNodes } from "../../comp/paths/move.ts";
import type { StoredPath } from "../../comp/paths/stored-paths.ts";
import { edit, getCatalog, getComp, useDocument } from "../store/index.ts";
import { toast } from "../ui/index.ts";
import { compHome, findOnDisk } from "./footage.ts";
import { compFolder } from "./pick-file.tsx";

export const packed = (part: Comp): Comp => packNodes(part, getCatalog(), compHome());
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

export async function planMove(to: string): Promise<PlannedMove> {
  const [from, catalog, comp] = [compFolder(), getCatalog(), getComp()];
  const precomps = from === to ? [] : precompsOf(comp, catalog, from);
  const areRendered = await Promise.all(precomps.map(({ text }) => findOnDisk(text)));
  const rendered = precomps.filter((_, at) => areRendered[at]);
  const following = new Set(precomps.filter((_, at) => !areRendered[at]).map(({ text }) => text));
  const isFirstSave = useDocument.getState().file === null;
  const rewrite = sharingResults((state) => moveComp(state, catalog, { from, to, isFirstSave, following }));
  return {
    rewrite,
    tell(): void {
      if (rendered.length > 0) tellOfPrecomps(rendered);
      else if (!isFirstSave && rewrite(comp) !== comp) toast("Paths were updated, so that the comp keeps its footage.");
    },
  };
}
