// The aspect mask and the safe areas. They are the artist's own, and are remembered from one start to the next.
import { useMemo } from "react";
import { isObject } from "../../../comp/document/json.ts";
import type { Command } from "../../commands/index.ts";
import { getPreference, setPreference, usePreferences } from "../../store/index.ts";
import { isRatio } from "./geometry.ts";

const PREFERENCE = "viewerGuides";

export interface Guides {
  /** Width to height, on the screen. Null for no mask. */
  readonly ratio: number | null;
  /** How much the mask darkens, from 0, which leaves only its lines, to 1. */
  readonly opacity: number;
  readonly action: boolean;
  readonly title: boolean;
  readonly cross: boolean;
}

export const RATIOS: Readonly<Record<string, number>> = {
  "9:16": 9 / 16,
  "4:5": 4 / 5,
  "1:1": 1,
  "4:3": 4 / 3,
  "1.43:1": 1.43,
  "1.66:1": 1.66,
  "16:9": 16 / 9,
  "1.85:1": 1.85,
  "2:1": 2,
  "2.2:1": 2.2,
  "2.35:1": 2.35,
  "2.39:1": 2.39,
};

export const LINES = { action: "Action Safe", title: "Title Safe", cross: "Centre Cross" } as const;
export const LINE_NAMES = Object.keys(LINES) as readonly (keyof typeof LINES)[];

function checked(stored: unknown): Guides {
  const { ratio, opacity, action, title, cross } = isObject(stored) ? stored : ({} as Record<string, unknown>);
  return {
    ratio: isRatio(ratio) ? ratio : null,
    opacity: typeof opacity === "number" && opacity >= 0 && opacity <= 1 ? opacity : 0.75,
    action: action === true,
    title: title === true,
    cross: cross === true,
  };
}

const getGuides = (): Guides => checked(getPreference(PREFERENCE));

export const setGuides = (changes: Partial<Guides>): void => setPreference(PREFERENCE, { ...getGuides(), ...changes });

export function useGuides(): Guides {
  const stored = usePreferences((preferences) => preferences[PREFERENCE]);
  return useMemo(() => checked(stored), [stored]);
}

const MENU = "View/Viewer/Guides";

const maskCommand = (id: string, title: string, ratio: number | null): Command => ({
  id: `viewer.mask.${id}`,
  title,
  menu: MENU,
  checked: () => getGuides().ratio === ratio,
  run: () => setGuides({ ratio }),
});

export const GUIDE_COMMANDS: readonly Command[] = [
  ...LINE_NAMES.map(
    (name): Command => ({
      id: `viewer.guide.${name}`,
      title: LINES[name],
      menu: MENU,
      group: 45,
      checked: () => getGuides()[name],
      run: () => setGuides({ [name]: !getGuides()[name] }),
    }),
  ),
  maskCommand("none", "No Mask", null),
  ...Object.entries(RATIOS).map(([name, ratio]) => maskCommand(name, `Mask to ${name}`, ratio)),
];
