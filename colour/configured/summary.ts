import { type ConfigMenus, OpError, type Settings } from "bipack/sdk";
import { type Gamut, gamutOf, isSameGamut, multiply, REC_709, type Triple, triple, unadaptedGamut } from "../gamut.ts";
import type { Config } from "../ocio/config.ts";
import { REC_709_LUMA } from "../operations/cdl.ts";
import { matrixOf } from "../operations/matrix.ts";
import { simplified } from "../operations/simplify.ts";
import { PRIMARIES } from "../primaries.ts";
import { ConfigSpaces } from "./spaces.ts";

/** By the config's own matrix where there is one, which no name can get wrong. */
function workingGamutOf(spaces: ConfigSpaces): Gamut | undefined {
  const { config, working } = spaces;
  const anchor = spaces.linearAnchor();
  try {
    const matrix = anchor && matrixOf(simplified(config.between(working.name, anchor.name)));
    if (matrix) return multiply(anchor.gamut, matrix);
  } catch (error) {
    // The nodes that need this conversion tell of its fault.
    if (!(error instanceof OpError)) throw error;
  }
  return spaces.stated(working)?.gamut;
}

/** Published weights go by the space's own white, and not by D65. */
function lumaOf(gamut: Gamut): Triple {
  if (isSameGamut(gamut, REC_709)) return REC_709_LUMA;
  const primaries = Object.values(PRIMARIES).find((each) => isSameGamut(gamutOf(each), gamut));
  const [, weights] = primaries ? unadaptedGamut(primaries) : gamut;
  return triple((index) => weights[index] / (weights[0] + weights[1] + weights[2]));
}

const knownLumas = new WeakMap<ConfigMenus, Triple>();

function summaryFor(config: Config, workingSpace: string): { menus: ConfigMenus; luma: Settings["luma"] } {
  const menus = config.menus(workingSpace);
  if (!knownLumas.has(menus)) {
    const gamut = workingGamutOf(new ConfigSpaces(config, menus));
    knownLumas.set(menus, gamut ? lumaOf(gamut) : config.luma);
  }
  return { menus, luma: knownLumas.get(menus)! };
}

/** `ColourSystem.summarise`. A comp that has gained a config may still say `linear`, which was the default. */
export function summarise(
  config: Config,
  workingSpace: string,
): ReturnType<typeof summaryFor> & { workingSpaceFault?: string } {
  const usual = config.findSpace("scene_linear");
  const space = config.findSpace(workingSpace) ?? (workingSpace.toLowerCase() === "linear" ? usual : undefined);
  if (space && !space.isNamedTransform) return summaryFor(config, space.name);
  const workingSpaceFault =
    workingSpace === "scene_linear"
      ? `${config.path} has no scene_linear role, so one of its spaces must be named here`
      : `${config.path} has no colour space or role named "${workingSpace}"`;
  return { ...summaryFor(config, (usual ?? config.firstSpace).name), workingSpaceFault };
}
