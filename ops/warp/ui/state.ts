import { nodeState, sharedState } from "bipack/ui";
import { SIDES, type Side } from "../sides.ts";
import type { Address, Warp } from "./form.ts";

export type Tool = "select" | "curve" | "pin";

/** What the editor holds for one node, outside the comp. */
interface WarpState {
  readonly tool: Tool;
  readonly editing: Side | "both";
  readonly selected: readonly Address[];
  /** The lengths of the lines that `selected` counted in. */
  readonly sizes: string;
  /** The name of the pair that the curve tool is adding to. */
  readonly unfinished: string | null;
}

const FRESH: WarpState = { tool: "select", editing: "target", selected: [], sizes: "", unfinished: null };

export const { get: getWarp, set: setWarp, use: useWarp } = nodeState(FRESH);

export const preferences = sharedState({ isAutoKeyed: true });

/** The sides that edits change. The last is the one in front. */
export function sidesOf(node: string): readonly Side[] {
  const { editing } = getWarp(node);
  return editing === "both" ? SIDES : [editing];
}

const sizesOf = ({ node, form }: Warp): string => String(form.linesAt(node)?.source.map(({ length }) => length));

export const select = (warp: Warp, selected: readonly Address[]): void =>
  setWarp(warp.node, { selected, sizes: sizesOf(warp) });

/** Nothing, once an undo has added or removed points: their addresses may then be those of others. */
export function selectionOf(warp: Warp): readonly Address[] {
  const { selected, sizes } = getWarp(warp.node);
  return sizes === sizesOf(warp) ? selected : [];
}

/** Gives a quick test for being one of these. */
export function among(addresses: readonly Address[]): (address: Address) => boolean {
  const names = new Set(addresses.map(String));
  return (address) => names.has(String(address));
}

/** Adds these to the selection, which is `kept`. */
export function selectMore(warp: Warp, kept: readonly Address[], more: readonly Address[]): void {
  const isKept = among(kept);
  select(warp, [...kept, ...more.filter((address) => !isKept(address))]);
}
