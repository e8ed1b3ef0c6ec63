// The styles of OpenColorIO's BuiltinTransform.

import { OpError } from "bipack/sdk";
import { ACES_2_STYLES } from "../../aces2/styles.ts";
import type { Operations } from "../../operations/operation.ts";
import { ACES_STYLES } from "./aces.ts";
import { ACES_1_OUTPUT_STYLES } from "./aces1-outputs.ts";
import { CAMERA_STYLES } from "./cameras.ts";
import { DISPLAY_STYLES } from "./displays.ts";
import type { BuiltInStyles } from "./style.ts";

export const BUILT_IN_STYLES: BuiltInStyles = {
  IDENTITY: () => [],
  ...ACES_STYLES,
  ...ACES_1_OUTPUT_STYLES,
  ...ACES_2_STYLES,
  ...CAMERA_STYLES,
  ...DISPLAY_STYLES,
};

/** Longer than any style's name. */
const LONGEST_QUOTE = 120;

const made = new Map<string, Operations>();

/** The forward operations of a style, in any letter case. They are the same objects at every call. */
export function builtInOperations(style: string): Operations {
  const key = style.toLowerCase();
  if (!made.has(key)) {
    const name = Object.keys(BUILT_IN_STYLES).find((each) => each.toLowerCase() === key);
    if (!name) throw new OpError(`the built-in style ${JSON.stringify(style.slice(0, LONGEST_QUOTE))} is not known`);
    made.set(key, BUILT_IN_STYLES[name]!());
  }
  return made.get(key)!;
}
