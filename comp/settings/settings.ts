import type { Format } from "../../sdk/box.ts";
import type { CatalogColour } from "../../sdk/catalog.ts";
import type { Settings } from "../../sdk/context.ts";
import type { Comp } from "../document/document.ts";
import { isInteger, isNumber, isObject } from "../document/json.ts";
import { errorAt, Fault } from "../problems/place.ts";
import type { Problem } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";
import { readColourSettings } from "./colour-settings.ts";
import { FORMAT_FORMS, makeFormat } from "./format.ts";

function readFrame(value: unknown): number {
  if (!isInteger(value)) throw new Fault(`expected a whole frame number, not ${quote(value)}`);
  return value;
}

function readRate(value: unknown): number {
  if (!isNumber(value) || value <= 0) throw new Fault(`expected a number above 0, not ${quote(value)}`);
  return value;
}

/** The sound that the editor plays. No picture depends on it, so ops do not see it. */
export interface SoundSettings {
  /** A path, or "" for none. */
  readonly audio: string;
  /** The sound starts this many frames after the comp's first. */
  readonly audioOffset: number;
}

function readPath(value: unknown): string {
  if (typeof value !== "string") throw new Fault(`expected the path of a sound file or a movie, not ${quote(value)}`);
  return value;
}

function readOffset(value: unknown): number {
  if (!isNumber(value) || Math.abs(value) > 1e7)
    throw new Fault(`expected a number of frames, ten million at most, not ${quote(value)}`);
  return value;
}

export function readFormat(value: unknown): Format {
  if (Array.isArray(value) && [2, 3].includes(value.length) && value.every(isNumber)) return makeFormat(value);
  throw new Fault(`expected ${FORMAT_FORMS}, not ${quote(value)}`);
}

export function readVars(value: unknown): Record<string, string> {
  if (!isObject(value)) throw new Fault(`expected an object such as { "SHOT": "a010" }, not ${quote(value)}`);
  const entries = Object.entries(value).map(([name, text]) => {
    if (typeof text !== "string" && !isNumber(text)) throw new Fault(`${name} must be text, not ${quote(text)}`);
    return [name, String(text)];
  });
  return Object.fromEntries(entries);
}

/**
 * The settings, with a default in place of each invalid one, and what was wrong with those. Without the catalog's
 * `colour`, and under a config without its menus, the names of spaces, displays and views are not checked.
 */
export function readSettings(
  comp: Comp,
  colour?: CatalogColour,
): { settings: Settings; sound: SoundSettings; problems: Problem[] } {
  const problems: Problem[] = [];
  function setting<T>(name: string, read: (value: unknown) => T, fallback: T): T {
    const value = comp.settings?.[name];
    try {
      return value === undefined ? fallback : read(value);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      problems.push(errorAt({}, `settings.${name}: ${error.message}`));
      return fallback;
    }
  }

  const first = setting("first", readFrame, 1);
  const last = setting("last", readFrame, Math.max(first, 1));
  if (last < first) problems.push(errorAt({}, `settings.last: frame ${last} is before the first frame, ${first}`));
  const settings: Settings = {
    first,
    last: Math.max(first, last),
    fps: setting("fps", readRate, 24),
    format: setting("format", readFormat, { width: 1920, height: 1080, pixelAspect: 1 }),
    vars: setting("vars", readVars, {}),
    ...readColourSettings(setting, colour),
  };
  const sound = { audio: setting("audio", readPath, ""), audioOffset: setting("audioOffset", readOffset, 0) };
  return { settings, sound, problems };
}

/** The comp's settings with their defaults filled in. `vars` win over the comp's own. */
export function resolveSettings(
  comp: Comp,
  vars: Readonly<Record<string, string>> = {},
  colour?: CatalogColour,
): Settings {
  const { settings } = readSettings(comp, colour);
  return { ...settings, vars: { ...settings.vars, ...vars } };
}
