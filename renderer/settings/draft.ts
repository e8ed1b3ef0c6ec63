import type { Comp, StoredSettings } from "../../comp/document/document.ts";
import { setSettings } from "../../comp/edits/index.ts";
import { isSameJson } from "../../comp/edits/update.ts";
import { frameRange } from "../../comp/settings/frames.ts";
import { readSettings } from "../../comp/settings/settings.ts";
import type { CatalogColour } from "../../sdk/catalog.ts";
import type { Settings } from "../../sdk/context.ts";
import { onDisplay } from "../colour/config-view.ts";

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
  readonly ocio: string;
  readonly workingSpace: string;
  /** With this, `view` is one of the config's, and either may be "" for the default. */
  readonly display: string | undefined;
  readonly view: string;
  readonly lut: string;
  readonly lutSpace: string;
  readonly audio: string;
  readonly audioOffset: string;
  readonly vars: readonly Variable[];
}

function viewFields(view: Settings["view"]): Pick<Draft, "display" | "view" | "lut" | "lutSpace"> {
  const blank = { display: undefined, lut: "", lutSpace: "sRGB" };
  if (typeof view === "string") return { ...blank, view };
  return view.lut === undefined
    ? { ...blank, display: view.display, view: view.view }
    : { ...blank, view: LUT_VIEW, lut: view.lut, lutSpace: view.space };
}

/** Names stay as they are stored, so that a role is not replaced by its space. */
export function draftOf(comp: Comp): Draft {
  const { settings, sound } = readSettings(comp);
  const { first, last, fps, format, ocio = "", workingSpace, view, vars } = settings;
  return {
    first: String(first),
    last: String(last),
    fps: String(fps),
    width: String(format.width),
    height: String(format.height),
    pixelAspect: String(format.pixelAspect),
    ocio,
    workingSpace,
    ...viewFields(view),
    audio: sound.audio,
    audioOffset: String(sound.audioOffset),
    vars: Object.entries(vars).map(([name, value], key) => ({ key, name, value })),
  };
}

/** The built-in names and a config's differ, so going from one to the other starts from its defaults. */
export function withConfig(draft: Draft, ocio: string): Partial<Draft> {
  const hasConfig = ocio.trim() !== "";
  if (hasConfig === (draft.ocio.trim() !== "")) return { ocio };
  const { workingSpace, display, view } = draftOf({ bipack: 1, nodes: {}, settings: hasConfig ? { ocio } : {} });
  return draft.view === LUT_VIEW ? { ocio, workingSpace } : { ocio, workingSpace, display, view };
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

function viewOf({ ocio, display, view, lut, lutSpace }: Draft): StoredSettings["view"] {
  if (display !== undefined) return display || view ? { display, view } : undefined;
  if (view !== LUT_VIEW) return view === "none" && ocio.trim() === "" ? undefined : view;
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
    ocio: draft.ocio.trim() || undefined,
    workingSpace: draft.workingSpace,
    view: viewOf(draft),
    audio: draft.audio.trim() || undefined,
    audioOffset: numberIn(draft.audioOffset, "The sound's offset") || undefined,
    vars: varsOf(draft.vars),
  };
}

/** Stores only the settings that must change for the comp to match the draft. Throws if one is invalid. */
export function applyDraft(comp: Comp, draft: Draft, colour?: CatalogColour): Comp {
  // Another config may lack the view. The dialog then shows its default.
  const shown = colour?.config && draft.display && onDisplay(colour.config, draft.display, draft.view);
  const wanted = storedOf({ ...draft, ...shown });
  const { settings, problems } = readSettings(setSettings(comp, wanted), colour);
  if (problems[0]) throw new Error(problems[0].message.replace(/^settings\./, ""));
  frameRange(settings.first, settings.last);
  // The three depend on each other. Release 0.1.0 ignores `ocio`, but refuses a config's working space.
  const { ocio, workingSpace, view } = wanted;
  const start = ocio === comp.settings?.ocio ? comp : setSettings(comp, { ocio, workingSpace, view });
  // One at a time, since the last frame's default follows the first.
  return Object.entries(wanted).reduce((changed, [name, value]) => {
    const next = setSettings(changed, { [name]: value });
    const mendsIt = readSettings(next, colour).problems.length < readSettings(changed, colour).problems.length;
    return mendsIt || !isSameJson(draftOf(next), draftOf(changed)) ? next : changed;
  }, start);
}
