// All are muted, and dark enough to carry white text.
const MENU_COLORS: ReadonlyMap<string, string> = new Map([
  ["Image", "#666666"],
  ["Draw", "#4b7a4d"],
  ["Time", "#857a35"],
  ["Channel", "#8c4262"],
  ["Color", "#46709e"],
  ["Filter", "#9a6238"],
  ["Keyer", "#35805f"],
  ["Merge", "#4d58a3"],
  ["Transform", "#7d5799"],
  ["Analysis", "#3b7c85"],
  ["Other", "#505050"],
]);

function hueOf(name: string): number {
  let hash = 0;
  for (const letter of name) hash = (hash * 31 + letter.codePointAt(0)!) % 3600;
  return hash / 10;
}

/** The fill of a node, by its op's menu, such as `Color` or `Color/Math`. A plugin's menu gets a hue from its name. */
export function menuColor(menu: string = "Other"): string {
  const top = menu.split("/")[0]!;
  return MENU_COLORS.get(top) ?? `oklch(0.52 0.08 ${hueOf(top)})`;
}

/** The colour of the wires and ports of a data type, by its id. */
export const typeColor = (id: string): string => `oklch(0.76 0.13 ${hueOf(id)})`;
