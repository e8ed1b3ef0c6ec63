import { present, RGBA } from "../channels.ts";
import type { Draft } from "../draft.ts";
import type { PixelNames } from "../numbers.ts";
import { ROOT, userKnobsOf, walk } from "../references.ts";
import { type NukeClasses, TWO_INPUTS } from "./class.ts";

const BARE = /^(r|g|b|a|z|Z|red|green|blue|alpha)$/;
const OF_LAYER = /^[\p{L}\d_]+\.(red|green|blue|alpha|[rgbauvxyzRGBAXYZ])$/u;
const CENTRED: ReadonlyMap<string, string> = new Map([
  ["cx", "((x - width / 2) / (width / 2))"],
  ["cy", "((y - height / 2) / (width / 2))"],
]);

function pixelNames(draft: Draft, temps: ReadonlySet<string>): PixelNames {
  const { node, context } = draft;
  function isChannel(name: string): boolean {
    if (BARE.test(name)) return true;
    if (!OF_LAYER.test(name)) return false;
    const { at } = walk(context.script, node, name);
    if (at === ROOT || at !== node) return false;
    // What is left of the form `pick.r` is a channel, unless it is a knob of the node or of a group around it.
    const head = name.split(".")[0]!;
    for (let owner: typeof node | undefined = node; owner; owner = owner.scope.group) {
      if (userKnobsOf(owner).has(head)) return false;
    }
    return true;
  }
  return (name, args) => {
    if (!args && (temps.has(name) || name === "x" || name === "y")) return name;
    const isOfInput = node.class === "MergeExpression" && /^[AB]/.test(name) && isChannel(name.slice(1));
    if (isOfInput || isChannel(name)) return args ? `${name}(${args.join(", ")})` : name;
    return CENTRED.get(name);
  };
}

/** Each of Nuke's four expressions fills any channels, and the later one wins. */
function build(draft: Draft): void {
  const names = new Set<string>();
  const read = (knob: string): string => {
    const text = draft.word(knob)?.text.trim() ?? "";
    return text === "" ? "" : draft.expression(knob, text, pixelNames(draft, names));
  };
  const temps = [0, 1, 2, 3].flatMap((index) => {
    const name = draft.text(`temp_name${index}`, "").trim();
    draft.ignore(`temp_expr${index}`);
    if (name === "") return [];
    const text = read(`temp_expr${index}`) || "0";
    names.add(name);
    return [[name, text]];
  });
  if (temps.length > 0) draft.knobs.temps = temps;

  const texts = RGBA.map((_, index) => read(`expr${index}`));
  const sources = new Map<string, number>();
  for (const [index, fallback] of ["red", "green", "blue", "alpha"].entries()) {
    const channels = present(draft.slots(`channel${index}`, fallback));
    if (texts[index] !== "") for (const channel of channels) sources.set(channel, index);
  }
  const isPlain = [...sources.keys()].every((channel) => RGBA.includes(channel));
  for (const [channel, index] of sources) draft.knobs[`expr${isPlain ? RGBA.indexOf(channel) : index}`] = texts[index];
  if (isPlain) return;
  const map = Object.fromEntries([...sources].map(([channel, index]) => [channel, `A:${RGBA[index]}`]));
  draft.after("A", "Shuffle", { map }, { in: draft.node.class === "Expression" ? "in" : "B" });
}

export const EXPRESSION_CLASSES: NukeClasses = {
  Expression: { op: "Expression", build },
  MergeExpression: { op: "MergeExpression", ports: TWO_INPUTS, build },
};
