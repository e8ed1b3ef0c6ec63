// The paths in a comp's settings, all of which are read.
import type { Comp } from "../document/document.ts";
import { setSettings } from "../edits/fields.ts";
import { readSettings } from "../settings/settings.ts";

export interface SettingPath {
  readonly setting: "view" | "audio";
  readonly text: string;
}

/** The show LUT's and the sound's, where they are set. */
export function settingPaths(comp: Comp): SettingPath[] {
  const { settings, sound } = readSettings(comp);
  return [
    ...(typeof settings.view === "string" ? [] : [{ setting: "view", text: settings.view.lut } as const]),
    ...(sound.audio === "" ? [] : [{ setting: "audio", text: sound.audio } as const]),
  ];
}

export function respellSettingPaths(comp: Comp, change: (text: string) => string): Comp {
  return settingPaths(comp).reduce((changed, { setting, text }) => {
    const spelt = change(text);
    if (spelt === text) return changed;
    const view = { ...Object(comp.settings?.view), lut: spelt };
    return setSettings(changed, setting === "view" ? { view } : { audio: spelt });
  }, comp);
}
