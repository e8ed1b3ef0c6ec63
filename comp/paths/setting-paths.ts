// The paths in a comp's settings, all of which are read.
import type { Comp } from "../document/document.ts";
import { setSettings } from "../edits/fields.ts";
import { readSettings } from "../settings/settings.ts";

/** OpenColorIO's way to name a config that is compiled into it, which is no path. */
export const isConfigAddress = (text: string): boolean => /^ocio:\/\//i.test(text);

export interface SettingPath {
  readonly setting: "ocio" | "view" | "audio";
  readonly text: string;
}

/** The config's, the show LUT's and the sound's, where they are set. */
export function settingPaths(comp: Comp): SettingPath[] {
  const { settings, sound } = readSettings(comp);
  const paths: SettingPath[] = [
    { setting: "ocio", text: settings.ocio ?? "" },
    { setting: "view", text: typeof settings.view === "string" ? "" : (settings.view.lut ?? "") },
    { setting: "audio", text: sound.audio },
  ];
  return paths.filter(({ setting, text }) => text !== "" && !(setting === "ocio" && isConfigAddress(text)));
}

export function respellSettingPaths(comp: Comp, change: (text: string) => string): Comp {
  return settingPaths(comp).reduce((changed, { setting, text }) => {
    const spelt = change(text);
    if (spelt === text) return changed;
    const view = { ...Object(comp.settings?.view), lut: spelt };
    return setSettings(changed, setting === "view" ? { view } : { [setting]: spelt });
  }, comp);
}
