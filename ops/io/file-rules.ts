// What a config's rules and roles say that a file holds. Read and Write go by the same answer.
import type { Log } from "bipack/sdk";
import { type AnySpace, type ConfigSpaces, isOwn } from "../../colour/configured/spaces.ts";

/** The key in which Read tells, under a config, what it took its file to hold. */
export const FILE_SPACE_KEY = "ocio:fileSpace";

/** The roles by which Nuke and others take files of whole numbers. */
const PAINT_ROLES = ["texture_paint", "matte_paint", "color_picking"];

/** By the built-in space that a type of file usually holds, the names to try. */
const STAND_INS: Readonly<Record<string, readonly string[]>> = {
  linear: ["scene_linear", "linear"],
  sRGB: [...PAINT_ROLES, "sRGB"],
  Cineon: ["compositing_log", "Cineon"],
};

export interface Ruling {
  readonly space: AnySpace;
  /** Only the last rule, which takes any file, has matched. */
  readonly isDefault: boolean;
}

/** `usual` names what such a file holds without a config. */
export function ruling(spaces: ConfigSpaces, path: string, usual: string): Ruling {
  const { config } = spaces;
  const rule = config.spaceOfFile(path);
  // Older configs have no rules, and their default role is data only because they must have one.
  const saysNothing = !rule || (rule.isDefault && rule.space.isData && rule.space === config.findSpace("default"));
  if (!saysNothing) return rule;
  const candidates = (STAND_INS[usual] ?? [usual, ...PAINT_ROLES]).flatMap((name) => spaces.find(name) ?? []);
  return {
    space: candidates.find((each) => spaces.canReach(each)) ?? rule?.space ?? spaces.named(usual),
    isDefault: true,
  };
}

/** Whole numbers hardly ever hold a scene's light, though some configs' last rule says so of every file. */
export function doubtLinearIntegers({ space, isDefault }: Ruling, file: string, log: Log): void {
  if (!isDefault || !isOwn(space) || space.encoding !== "scene-linear") return;
  log.warn(
    `${file}: the config's default rule takes it for ${space.name}, which is unusual for a file of whole numbers. ` +
      'Set "colorspace" to say what it is',
  );
}
