import { channelNamed, present } from "../channels.ts";
import type { Draft } from "../draft.ts";
import { wordAt } from "../references.ts";
import { NoEqual } from "../report.ts";
import type { NukeNode } from "../script.ts";
import { textsOf } from "../words.ts";
import type { NukeClass, NukeClasses } from "./class.ts";

type Mapping = Map<string, string | number>;

const COLOURS = ["red", "green", "blue", "alpha"];
const SECOND = COLOURS.map((name) => `${name}2`);
/** The knobs for the second layer out bear these names, for reasons of Nuke's history. */
const SECOND_OUTPUTS = ["black", "white", "red2", "green2"];

function setMap(draft: Draft, map: Mapping): void {
  draft.knobs.map = Object.fromEntries([...map].filter(([to, from]) => to !== from));
}

/** In a ShuffleCopy, `in` is a layer of the second input and `in2` one of the first. */
function buildShuffle(draft: Draft): void {
  const isCopy = draft.node.class === "ShuffleCopy";
  const [first, second] = [draft.slots("in", "rgba"), draft.slots("in2", isCopy ? "rgba" : "none")];
  const sources: Record<string, string | number> = { black: 0, white: 1 };
  for (const [names, slots, prefix] of [[COLOURS, first, isCopy ? "A:" : ""] as const, [SECOND, second, ""] as const]) {
    for (const [index, name] of names.entries()) {
      const channel = slots[slots.length === 1 ? 0 : index];
      sources[name] = channel === undefined ? 0 : prefix + channel;
    }
  }
  const map: Mapping = new Map();
  function fill(slots: readonly (string | undefined)[], knobs: readonly string[], defaults: readonly string[]): void {
    for (const [index, knob] of knobs.entries()) {
      const [to, from] = [slots[index], draft.pick(knob, defaults[index]!, sources)];
      if (to !== undefined) map.set(to, from);
    }
  }
  fill(draft.slots("out", "rgba"), COLOURS, isCopy ? [...SECOND.slice(0, 3), "alpha"] : COLOURS);
  fill(draft.slots("out2", "none"), SECOND_OUTPUTS, SECOND);
  setMap(draft, map);
}

/** `mappings` is a count, then for each: the source, its side and place, and the destination with its own. */
function buildShuffle2(draft: Draft): void {
  const prefixes = ["fromInput1", "fromInput2"].map((knob) =>
    /^\s*\{\s*1\s*\}/.test(draft.word(knob)?.text ?? "") ? "A:" : "",
  );
  const words = textsOf(draft.word("mappings")?.text ?? "").slice(1);
  if (words.length % 6 !== 0) throw new NoEqual("its mappings are in a form that is not known");
  const map: Mapping = new Map();
  for (let at = 0; at < words.length; at += 6) {
    const [from, side, , to] = words.slice(at, at + 4) as [string, string, string, string];
    const isConstant = from === "black" || from === "white";
    map.set(
      channelNamed(to) ?? to,
      isConstant ? Number(from === "white") : (prefixes[Number(side)] ?? "") + channelNamed(from),
    );
  }
  const [ins, outs] = [draft.slots("in1", "rgba"), draft.slots("out1", "rgba")];
  if (words.length === 0) {
    for (const [index, to] of outs.entries()) if (to) map.set(to, ins[index] ? prefixes[0] + ins[index] : 0);
  }
  setMap(draft, map);
}

function buildCopy(draft: Draft): void {
  const pairs = [0, 1, 2, 3].flatMap((index) => {
    const [from, to] = ["from", "to"].map((side) => channelNamed(draft.text(side + index, "none")));
    return from && to ? [[from, to] as const] : [];
  });
  const layers = draft.selection("channels", "none");
  const sideOf = (side: 0 | 1): unknown => (pairs.length === 1 ? pairs[0]![side] : pairs.map((pair) => pair[side]));
  if (pairs.length === 0) Object.assign(draft.knobs, { from: layers, to: layers });
  else Object.assign(draft.knobs, { from: sideOf(0), to: sideOf(1) });
  if (pairs.length > 0 && layers !== "none") draft.after("B", "Copy", { from: layers, to: layers }, { A: "A" });
}

const LISTS = ["channels", "channels2", "channels3", "channels4"];

function buildRemove(draft: Draft): void {
  const lists = LISTS.flatMap((knob, index) => draft.selection(knob, index === 0 ? "all" : "none"));
  const names = lists.filter((name) => name !== "none");
  draft.knobs.channels = names.length > 1 ? names : (names[0] ?? "none");
}

const STRAIGHT_ALPHA = /\.(png|ps[db]|tga|webp|mov)$/i;
const KEEPS_ALPHA =
  /^(Dot|NoOp|PostageStamp|Grade|ColorCorrect|Saturation|Transform|Reformat|Crop|TimeOffset|FrameHold)$/;

/** Nuke leaves a file's straight alpha to the artist, who follows the Read with a Premult. */
function isPremultipliedByRead(premult: NukeNode): boolean {
  let source = premult.inputs[0];
  while (source && KEEPS_ALPHA.test(source.class)) source = source.inputs[0];
  if (source?.class !== "Read" || wordAt(source, "raw")?.text === "true") return false;
  return STRAIGHT_ALPHA.test(wordAt(source, "file")?.text ?? "");
}

/** Ours works by A alone, so any other matte takes an Expression's place. */
const byAlpha = (op: string, formula: (value: string, matte: string) => string): NukeClass => ({
  op,
  channels: "rgb",
  build(draft): void {
    if (op === "Premult" && isPremultipliedByRead(draft.node)) {
      draft.report("differs", "our Read has already multiplied this file by its alpha, so disable this node");
    }
    const matte = channelNamed(draft.text("alpha", "alpha"));
    if (matte === "A") return;
    draft.main.op = "Expression";
    for (const [index, value] of [..."rgba"].entries()) if (matte) draft.knobs[`expr${index}`] = formula(value, matte);
  },
});

export const CHANNEL_CLASSES: NukeClasses = {
  Shuffle: { op: "Shuffle", build: buildShuffle },
  Shuffle1: { op: "Shuffle", build: buildShuffle },
  ShuffleCopy: { op: "Shuffle", ports: ["in", "A"], build: buildShuffle },
  Shuffle2: { op: "Shuffle", ports: ["in", "A"], inert: "in2 out2", build: buildShuffle2 },
  Copy: { op: "Copy", ports: ["B", "A", "mask"], inert: "bbox metainput rangeinput", build: buildCopy },
  Remove: { op: "Remove", same: "operation", build: buildRemove },
  AddChannels: {
    op: "AddChannels",
    same: "color",
    inert: "format_size",
    build(draft): void {
      draft.knobs.channels = [...new Set(LISTS.flatMap((knob) => present(draft.slots(knob, "none"))))];
    },
  },
  Premult: byAlpha("Premult", (value, matte) => `${value} * ${matte}`),
  Unpremult: byAlpha("Unpremult", (value, matte) => `${matte} == 0 ? ${value} : ${value} / ${matte}`),
};
