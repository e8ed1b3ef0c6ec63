import { own } from "../../comp/document/document.ts";
import { isObject } from "../../comp/document/json.ts";
import type { Clip } from "../../sdk/clip.ts";
import type { Handle } from "../../sdk/handles.ts";
import type { KnobKind, Knobs } from "../../sdk/knobs.ts";
import type { Ports } from "../../sdk/ports.ts";

/** Which knobs a field of a handle may name. */
interface FieldRule {
  readonly kinds: readonly KnobKind[];
  /** Set where the field is a list of this many knobs. */
  readonly count?: number;
  /** Set where the field has a knob under each of some names. */
  readonly isRecord?: true;
  /** Set where the field is a list of any length. */
  readonly isList?: true;
  readonly optional?: true;
}

interface HandleRule {
  readonly fields: Readonly<Record<string, FieldRule>>;
  /** An example of a valid `auto`, whose form the handle's own must have. Without it, the handle takes no `auto` and no `space`. */
  readonly auto?: unknown;
  /** The values that its `version` may have. */
  readonly versions?: readonly number[];
}

const ORIGIN = [0, 0];
const FRAME_KNOB: FieldRule = { kinds: ["integer", "number"], optional: true };
const XYZ_KNOB: FieldRule = { kinds: ["xyz"], optional: true };

const RULES: Readonly<Record<Handle["kind"], HandleRule>> = {
  point: { fields: { at: { kinds: ["xy"] } }, auto: ORIGIN },
  line: { fields: { ends: { kinds: ["xy"], count: 2 } }, auto: [ORIGIN, ORIGIN] },
  quad: { fields: { corners: { kinds: ["xy"], count: 4 } }, auto: [ORIGIN, ORIGIN, ORIGIN, ORIGIN] },
  box: { fields: { box: { kinds: ["box"] } }, auto: [0, 0, 1, 1] },
  shapes: {
    fields: { shapes: { kinds: ["json"] }, reference: FRAME_KNOB, motions: { ...FRAME_KNOB, isRecord: true } },
    versions: [1, 2],
  },
  color: { fields: { color: { kinds: ["color"] } } },
  cryptomatte: { fields: { layer: { kinds: ["text"] }, list: { kinds: ["text"] }, preview: { kinds: ["boolean"] } } },
  tracker: { fields: { points: { kinds: ["json"] }, tracks: { kinds: ["data"] } } },
  transform: {
    fields: {
      translate: { kinds: ["xy"], optional: true },
      rotate: { kinds: ["number"], optional: true },
      scale: { kinds: ["xy", "number"], optional: true },
      center: { kinds: ["xy"], optional: true },
      skew: { kinds: ["number"], count: 2, optional: true },
    },
  },
  placement: {
    fields: {
      translate: XYZ_KNOB,
      rotate: XYZ_KNOB,
      scaling: XYZ_KNOB,
      pivot: XYZ_KNOB,
      rot_order: { kinds: ["choice"], optional: true },
      overriddenBy: { kinds: ["file", "json", "boolean", "choice"], isList: true, optional: true },
    },
  },
};

function isShapedLike(value: unknown, model: unknown): boolean {
  if (!Array.isArray(model)) return Number.isFinite(value);
  return Array.isArray(value) && value.length === model.length && model.every((m, at) => isShapedLike(value[at], m));
}

function checkField(
  label: string,
  value: unknown,
  { kinds, count, isRecord, isList, optional }: FieldRule,
  knobs: Knobs,
): void {
  if (value === undefined && optional) return;
  if (count && !(Array.isArray(value) && value.length === count)) throw new Error(`${label} must list ${count} knobs`);
  if (isRecord && !isObject(value)) throw new Error(`${label} must be an object that names knobs`);
  if (isList && !Array.isArray(value)) throw new Error(`${label} must be a list of knobs`);
  for (const name of count || isRecord || isList ? Object.values(value as object) : [value]) {
    const kind = typeof name === "string" ? own(knobs, name)?.kind : undefined;
    if (kind && kinds.includes(kind)) continue;
    const found = kind ? `${name} is of kind ${kind}` : `there is no knob ${JSON.stringify(name)}`;
    throw new Error(`${label} must name a knob of kind ${kinds.join(" or ")}, but ${found}`);
  }
}

function checkParent(kind: string, parent: unknown, ports: Ports): void {
  if (kind !== "placement") throw new Error(`a ${kind} handle has no parent`);
  const port = typeof parent === "string" ? own(ports, parent) : undefined;
  if (port?.kind !== "data" || port.type?.id !== "bipack.Axis")
    throw new Error("the placement handle's parent must name a port of bipack.Axis");
}

export function checkHandles(handles: unknown, knobs: Knobs, ports: Ports): void {
  if (!Array.isArray(handles)) throw new Error("its handles must be a list");
  for (const handle of handles) {
    const { kind, auto, space, version, parent, follows, ...named } = handle ?? {};
    const handleRule = own<HandleRule>(RULES, kind);
    if (!handleRule) throw new Error(`a handle's kind must be one of ${Object.keys(RULES).join(", ")}`);
    const unknown = Object.keys(named).find((field) => !own(handleRule.fields, field));
    if (unknown)
      throw new Error(`a ${kind} handle has ${Object.keys(handleRule.fields).join(", ")}, but no ${unknown}`);
    for (const [field, rule] of Object.entries(handleRule.fields)) {
      checkField(`the ${kind} handle's ${field}`, named[field], rule, knobs);
    }
    if (parent !== undefined) checkParent(kind, parent, ports);
    if (version !== undefined && !handleRule.versions?.includes(version))
      throw new Error(`a ${kind} handle has no version ${JSON.stringify(version)}`);
    if (follows !== undefined && (kind !== "shapes" || follows !== "self"))
      throw new Error('only a shapes handle has follows, which can only be "self"');
    if (space !== undefined && !handleRule.auto) throw new Error(`a ${kind} handle has no space`);
    if (space !== undefined && space !== "input") throw new Error(`the ${kind} handle's space can only be "input"`);
    if (auto === undefined) continue;
    if (!handleRule.auto) throw new Error(`a ${kind} handle has no auto`);
    if (!isShapedLike(auto, handleRule.auto)) {
      throw new Error(`the ${kind} handle's auto must have the form ${JSON.stringify(handleRule.auto)}`);
    }
  }
}

const CLIP_RULES: Readonly<Record<Exclude<keyof Clip, "overriddenBy">, FieldRule>> = {
  first: FRAME_KNOB,
  last: FRAME_KNOB,
  offset: FRAME_KNOB,
  speed: { kinds: ["number"], optional: true },
};

/** A clip is to the dope sheet what a handle is to the viewer. */
export function checkClip(clip: Clip, knobs: Knobs): void {
  const fields = Object.keys(CLIP_RULES).join(", ");
  const { overriddenBy, ...named } = clip ?? {};
  if (Object.keys(named).length === 0 || Object.keys(named).some((field) => !own(CLIP_RULES, field)))
    throw new Error(`its clip must have some of ${fields}, and nothing else but overriddenBy`);
  for (const [field, name] of Object.entries(named))
    checkField(`its clip's ${field}`, name, own(CLIP_RULES, field)!, knobs);
  if (overriddenBy !== undefined && own(knobs, overriddenBy)?.default !== null)
    throw new Error("its clip's overriddenBy must name a knob whose default is null");
}
