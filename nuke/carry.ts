import { own } from "../comp/document/document.ts";
import { MAX_GROUP_DEPTH } from "../comp/document/limits.ts";
import { LINKABLE_KINDS, PARTS } from "../comp/evaluate/link-path.ts";
import { type NukeClass, sameKnobs, wordsIn } from "./classes/class.ts";
import { carryChannels, carryMask } from "./classes/host-knobs.ts";
import type { Home } from "./context.ts";
import type { Draft } from "./draft.ts";
import { withoutMarkup } from "./looks.ts";
import { supplyLayers } from "./missing-layers.ts";
import { asName, Names } from "./names.ts";
import { spell } from "./numbers.ts";
import { userKnobsOf } from "./references.ts";
import { excerpt, NoEqual } from "./report.ts";
import type { UserKnob } from "./user-knobs.ts";

/** Knobs of any node that only concern Nuke's panels and graph. */
const INERT =
  /^(inputs|name|xpos|ypos|selected|gl_color|note_font.*|hide_input|postage_stamp.*|cached|bookmark|dope_sheet|help|icon|indicators|mapsize|window|panel|lock_connections|enable_mix_luminance|process_mask|show_group_view|disable_group_view|export_as_gizmo|.*_panelDropped|.*_toolbar)$/;
const CALLBACKS = /^(knobChanged|on[A-Z]\w+|updateUI|autolabel|(before|after)\w*Render|renderProgress)$/;

/** Nuke's order for the menus whose order is not ours. A link to a menu gives a number. */
const MENUS: Readonly<Record<string, readonly string[]>> = {
  resize: ["none", "width", "height", "fit", "fill", "distort"],
  before: ["hold", "loop", "bounce", "black"],
  after: ["hold", "loop", "bounce", "black"],
};

/** A knob's value, in the form of one of ours. Undefined if it is left out, or lost. */
export function valueFor(draft: Draft, knob: string, { kind, choices }: Home["description"]): unknown {
  if (kind === "text") return draft.word(knob)?.text;
  if (kind === "file") return draft.word(knob)?.text.replaceAll("\\", "/");
  if (kind === "choice") {
    const item = draft.choice(knob, "", own(MENUS, knob) ?? choices);
    if (item !== "" && !choices?.includes(item)) draft.lose(knob);
    return choices?.includes(item) ? item : undefined;
  }
  const values = draft.written(knob);
  if (!values) return undefined;
  const [first] = values;
  if (PARTS[kind]) return values.length > 1 ? values : kind === "box" ? Array(4).fill(first) : first;
  if (values.some((value) => JSON.stringify(value) !== JSON.stringify(first))) {
    draft.report("lost", "takes one number here, so only the first is carried over", knob);
  }
  if (typeof first !== "number") return first;
  return kind === "boolean" ? first !== 0 : kind === "integer" ? Math.trunc(first) : first;
}

function plug(draft: Draft, { ports = ["in", "mask"] }: NukeClass): void {
  for (const [index, source] of draft.node.inputs.entries()) {
    const port = typeof ports === "function" ? ports(index) : ports[index];
    if (!source) continue;
    if (port) [draft.wires[port], draft.main.inputs[port]] = [source, port];
    else draft.report("lost", `input ${index}, from ${draft.context.paths.get(source)}, has no port here`);
  }
}

/** Fills in the draft's steps. It gives the knobs of the main one that are Nuke's, unchanged. */
export function carryOp(draft: Draft, type: NukeClass): Map<string, Omit<Home, "path">> {
  const { node, context, main } = draft;
  const homes = new Map<string, Omit<Home, "path">>();
  main.op = type.op;
  plug(draft, type);
  const declared = draft.describe().knobs;
  for (const [knob, value] of Object.entries(type.defaults ?? {})) {
    const ours = sameKnobs(type).find(([theirs]) => theirs === knob)?.[1];
    if (ours) main.knobs[ours] = value;
  }
  for (const [theirs, ours] of [...sameKnobs(type), ["mix", "mix"] as const]) {
    const description = declared[ours];
    if (!description || userKnobsOf(node).has(theirs)) continue;
    const value = valueFor(draft, theirs, description) ?? main.knobs[ours];
    const isSet = (value ?? description.default) !== null;
    const original = node.cloneOf && context.plans.get(node.cloneOf)?.homes.get(theirs);
    main.knobs[ours] = original ? { expr: spell(draft.from, original) } : value;
    if (isSet && (LINKABLE_KINDS.includes(description.kind) || description.kind === "choice")) {
      homes.set(theirs, { knob: ours, description });
    }
  }
  draft.ignore(...wordsIn(type.inert));
  type.build?.(draft);
  for (const knob of draft.replaced) homes.delete(knob);
  if (type.channels) carryChannels(draft, type.channels);
  if (!node.inside) carryMask(draft);
  supplyLayers(draft);
  const fed = new Set(draft.steps.flatMap(({ inputs }) => Object.values(inputs)));
  for (const port of Object.keys(draft.wires).filter((each) => !fed.has(each))) {
    draft.report("note", `the wire into ${port} is left out, since no channel of it is used`);
  }
  if (type.differs) draft.report("differs", type.differs);
  if (draft.steps.length > 1 && draft.path.split(".").length > MAX_GROUP_DEPTH)
    throw new NoEqual("it lies too deep in groups");
  return homes;
}

export function declarationOf({ label, doc, section, slider, items }: UserKnob): Record<string, unknown> {
  const menu = items?.flatMap((item, index) => (item === "" ? [] : [`${index}: ${item}`]));
  return {
    label: withoutMarkup(label ?? "") || undefined,
    doc: [withoutMarkup(doc ?? ""), menu?.join(", ")].filter(Boolean).join("\n") || undefined,
    section: section && withoutMarkup(section),
    slider: menu && menu.length > 1 ? [0, menu.length - 1] : slider,
  };
}

export interface UserKnobs {
  readonly declarations: Record<string, unknown>;
  readonly values: Record<string, unknown>;
  readonly homes: Map<string, Omit<Home, "path">>;
}

/** One whose name the op already uses gets another. */
export function carryUserKnobs(draft: Draft, op: string): UserKnobs {
  const carried: UserKnobs = { declarations: {}, values: {}, homes: new Map() };
  const names = new Names();
  for (const knob of Object.keys(draft.describe(op).knobs)) names.take(knob);
  for (const [theirs, declared] of userKnobsOf(draft.node)) {
    const { role, kind } = declared;
    draft.ignore(theirs);
    if (role === "script") draft.report("note", "is a button or a script, which is never run", theirs);
    if (role === "unknown") draft.report("note", "is a kind of user knob that has no equal here", theirs);
    if (!kind) continue;
    const knob = names.take(asName(theirs));
    const original = draft.node.cloneOf && draft.context.plans.get(draft.node.cloneOf)?.homes.get(theirs);
    const description = { kind, ...declarationOf(declared) };
    carried.declarations[knob] = description;
    carried.values[knob] = original ? { expr: spell(draft.path, original) } : valueFor(draft, theirs, description);
    carried.homes.set(theirs, { knob, description });
  }
  return carried;
}

/** Whatever nothing has read. */
export function reportRest(draft: Draft): void {
  const { node } = draft;
  for (const knob of new Set([...node.knobs.keys(), ...(node.cloneOf?.knobs.keys() ?? [])])) {
    if (draft.used.has(knob) || INERT.test(knob)) continue;
    if (!CALLBACKS.test(knob)) draft.lose(knob);
    else draft.report("note", `Python is never run: ${excerpt(draft.word(knob)!.text)}`, knob);
  }
}
