import type { Draft } from "./draft.ts";
import { excerpt } from "./report.ts";
import type { NukeNode } from "./script.ts";
import { numberIn } from "./words.ts";

/** Our nodes are larger than Nuke's, so the graph is spread out by this much. */
export const SPREAD = 1.3;

export const isNote = (node: NukeNode): boolean => node.class === "BackdropNode" || node.class === "StickyNote";

function halfSizeOf(node: NukeNode): readonly [number, number] {
  if (isNote(node)) return [0, 0];
  if (node.class === "Dot") return [6, 6];
  return /^(Camera|Axis|Light|Scene)\d?$/.test(node.class) ? [30, 30] : [40, 9];
}

/** Nuke gives every node's top left corner. */
export function positionOf(node: NukeNode): [number, number] | undefined {
  const [x, y] = ["xpos", "ypos"].map((knob) => numberIn(node.knobs.get(knob)?.text ?? ""));
  if (x === undefined || y === undefined) return undefined;
  const [right, down] = halfSizeOf(node);
  return [Math.round((x + right) * SPREAD) + 0, Math.round((y + down) * SPREAD) + 0];
}

/** Nuke's is 0xRRGGBBAA, and 0 means the class's own colour. */
export function colourOf(draft: Draft): string | undefined {
  const value = Number(draft.word("tile_color")?.text);
  return value > 0 ? `#${(value >>> 8).toString(16).padStart(6, "0")}` : undefined;
}

export const withoutMarkup = (text: string): string =>
  text
    .replace(/<br\s?\/?>/gi, "\n")
    .replace(/<\/?[a-z][^<>]*>/gi, "")
    .replaceAll("&nbsp;", " ")
    .trim();

/** A line of Tcl would go stale if it were filled in once, so it is left out. */
export function labelOf(draft: Draft): string {
  const lines = withoutMarkup(draft.word("label")?.text ?? "").split("\n");
  const isTcl = (line: string): boolean => /\[(value|knob|python|expr|if|file|frame|metadata|lindex)\b/.test(line);
  const dropped = lines.filter(isTcl);
  if (dropped.length > 0) draft.report("note", `its Tcl is left out: ${excerpt(dropped.join(" "))}`, "label");
  return lines.filter((line) => !isTcl(line)).join("\n");
}
