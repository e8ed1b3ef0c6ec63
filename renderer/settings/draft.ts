import type { Comp, StoredSettings } from "../../comp/document/document.ts";
import { setSettings } from "../../comp/edits/index.ts";
import { isSameJson } from "../../comp/edits/update.ts";
import { frameRange } from "../../comp/settings/frames.ts";
import { readSettings } from "../../comp/settings/settings.ts";
import type { CatalogColour } from "../../sdk/catalog.ts";

export const LUT_VIEW = "Show LUT";

export interface Variable {
  readonly key: number;
  readonly name: string;
  readonly value: string;
}

/** The settings as the dialog's fields hold them. */
export interface Draft {
  readonly first: string;
  readonly last: string;
  readonly fps: string;
  readonly width: string;
  readonly height: string;
  readonly pixelAspect: string;
  readonly workingSpace: string;
  readonly view: string;
  readonly lut: string;
  readonly lutSpace: string;
  readonly audio: string;
  readonly audioOffset: string;
  readonly vars: readonly Variable[];
}

export function draftOf(comp: Comp, colour?: CatalogColour): Draft {
  const { settings, sound } = readSettings(comp, colour);
  const { first, last, fps, format, workingSpace, view, vars } = settings;
  const lut = typeof view === "string" || view.lut === undefined ? { lut: "", space: "sRGB" } : view;
  return {
    first: String(first),
    last: String(last),
    fps: String(fps),
    width: String(format.width),
    height: String(format.height),
    pixelAspect: String(format.pixelAspect),
    workingSpace,
    view: typeof view === "string" ? view : LUT_VIEW,
    lut: lut.lut,
    lutSpace: lut.space,
    audio: sound.audio,
    audioOffset: String(sound.audioOffset),
    vars: Object.entries(vars).map(([name, value], key) => ({ key, name, value })),
  };
}

function numberIn(text: string, field: string): number {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)$/.test(text.trim())) throw new Error(`${field} must be a number.`);
  return Number(text);
}

function varsOf(variables: readonly Variable[]): StoredSettings["vars"] {
  const vars = new Map<string, string>();
  for (const variable of variables.filter(({ name, value }) => name.trim() !== "" || value !== "")) {
    const name = variable.name.trim();
    if (!/^[^\s${}=]+$/.test(name))
      throw new Error("A variable needs a name such as SHOT, with no spaces, $, = or braces.");
    if (vars.has(name)) throw new Error(`There are two variables named ${name}.`);
    vars.set(name, variable.value);
  }
  return vars.size > 0 ? Object.fromEntries(vars) : undefined;
}

function viewOf({ view, lut, lutSpace }: Draft): StoredSettings["view"] {
  if (view !== LUT_VIEW) return view === "none" ? undefined : view;
  if (lut.trim() === "") throw new Error("Choose the show LUT's file.");
  return { lut: lut.trim(), space: lutSpace };
}

function storedOf(draft: Draft): StoredSettings {
  const size = [numberIn(draft.width, "The width"), numberIn(draft.height, "The height")];
  const pixelAspect = numberIn(draft.pixelAspect, "The pixel aspect");
  return {
    first: numberIn(draft.first, "The first frame"),
    last: numberIn(draft.last, "The last frame"),
    fps: numberIn(draft.fps, "The frame rate"),
    format: pixelAspect === 1 ? size : [...size, pixelAspect],
    workingSpace: draft.workingSpace,
    view: viewOf(draft),
    audio: draft.audio.trim() || undefined,
    audioOffset: numberIn(draft.audioOffset, "The sound's offset") || undefined,
    vars: varsOf(draft.vars),
  };
}

/** Stores only the settings that must change for the comp to match the draft. Throws if one is invalid. */
export function applyDraft(comp: Comp, draft: Draft, colour?: CatalogColour): Comp {
  const wanted = storedOf(draft);
  const { settings, problems } = readSettings(setSettings(comp, wanted), colour);
  if (problems[0]) throw new Error(problems[0].message.replace(/^settings\./, ""));
  frameRange(settings.first, settings.last);
  // One at a time, since the last frame's default follows the first.
  return Object.entries(wanted).reduce((changed, [name, value]) => {
    const next = setSettings(changed, { [name]: value });
    const mendsIt = readSettings(next, colour).problems.length < readSettings(changed, colour).problems.length;
    return mendsIt || !isSameJson(draftOf(next, colour), draftOf(changed, colour)) ? next : changed;
  }, comp);
}
