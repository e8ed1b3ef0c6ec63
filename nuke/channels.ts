import type { Script } from "./script.ts";
import { textsOf } from "./words.ts";

export const RGBA: readonly string[] = ["R", "G", "B", "A"];

const PARTS: ReadonlyMap<string, string> = new Map(Object.entries({ red: "R", green: "G", blue: "B", alpha: "A" }));

const LAYERS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    ...{ none: [], rgba: RGBA, rgb: ["R", "G", "B"], alpha: ["A"], depth: ["Z"], mask: ["mask.a"] },
    ...{ red: ["R"], green: ["G"], blue: ["B"] },
    forward: ["forward.u", "forward.v"],
    backward: ["backward.u", "backward.v"],
    motion: ["forward.u", "forward.v", "backward.u", "backward.v"],
  }),
);

/** `rgba.red` is `R`, `depth.Z` is `Z` and `spec.red` is `spec.R`. One that is switched off is undefined. */
export function channelNamed(name: string): string | undefined {
  if (name === "none" || name === "" || name.startsWith("-")) return undefined;
  if (name === "depth.Z") return "Z";
  const dot = name.lastIndexOf(".");
  const [layer, part] = [name.slice(0, Math.max(dot, 0)), name.slice(dot + 1)];
  const ours = PARTS.get(part) ?? part;
  if (layer === "" || layer === "rgba" || layer === "rgb") return /^[rgba]$/.test(ours) ? ours.toUpperCase() : ours;
  return `${layer}.${ours}`;
}

/** The channels of a layer or a list, in Nuke's order, with gaps for those that are off. */
export function slotsOf(text: string, { layers }: Script): readonly (string | undefined)[] {
  if (/[\s.]/.test(text)) return textsOf(text).map(channelNamed);
  return LAYERS.get(text) ?? layers.get(text)?.map(channelNamed) ?? RGBA.map((part) => `${text}.${part}`);
}

export const present = (slots: readonly (string | undefined)[]): string[] => slots.filter((each) => each !== undefined);

/** As a `channels` knob holds it. */
export function selectionOf(text: string, script: Script): string | string[] {
  if (!/[\s.]/.test(text) && (text === "all" || !["depth", "motion"].includes(text))) return text;
  const names = present(slotsOf(text, script));
  const short = ["none", "rgba", "rgb", "alpha"].find((layer) => LAYERS.get(layer)!.join() === names.join());
  return short ?? names;
}
