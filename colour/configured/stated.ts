// Tells which curve and primaries a config's space stands for, by its interop id or a well-known name.
import { isDeepStrictEqual } from "node:util";
import type { ConfigMenus } from "bipack/sdk";
import { isSameGamut } from "../gamut.ts";
import { type StatedSpace, spaceOfId } from "../interop-ids.ts";
import type { ConfigSpace } from "../ocio/config.ts";
import { COLOUR_SPACES, type ColourSpace, SPACE_NAMES, type SpaceName } from "../spaces.ts";

/** The aliases in the ACES configs from before interop ids. */
const OLDER_ALIASES: ReadonlyMap<string, string> = new Map([
  ["srgb_display", "srgb_rec709_display"],
  ["displayp3_display", "srgb_p3d65_display"],
  ["rec1886_rec709_display", "g24_rec709_display"],
  ["rec2100_pq_display", "pq_rec2020_display"],
  ["rec2100_hlg_display", "hlg_rec2020_display"],
  ["st2084_p3d65_display", "pq_p3d65_display"],
  ["p3d65_display", "g26_p3d65_display"],
  ["srgb_texture", "srgb_rec709_scene"],
  ["acescct_ap1", "ocio:acescct_ap1_scene"],
  ["aces_interchange", "lin_ap0_scene"],
]);

/** Undefined where the space gives no clue, or has an id that is not known here. */
export function statedSpaceOf(space: ConfigSpace, { spaces }: ConfigMenus): StatedSpace | undefined {
  if (space.isData || space.isNamedTransform) return undefined;
  if (space.interopId !== "") return spaceOfId(space.interopId);
  for (const name of [space.name, ...(spaces.find((each) => each.name === space.name)?.aliases ?? [])]) {
    const stated = spaceOfId(OLDER_ALIASES.get(name.toLowerCase()) ?? name);
    if (stated) return stated;
  }
  return undefined;
}

const aboveZero = ({ curve }: ColourSpace): unknown => ({ ...curve, isMirrored: undefined });

/** What a curve does below 0 does not count, since no tag states that. */
export const isAlike = (a: ColourSpace, b: ColourSpace): boolean =>
  isDeepStrictEqual(aboveZero(a), aboveZero(b)) &&
  (a.gamut && b.gamut ? isSameGamut(a.gamut, b.gamut) : a.gamut === b.gamut);

export const builtInNameOf = (space: ColourSpace): SpaceName | undefined =>
  SPACE_NAMES.find((name) => isAlike(COLOUR_SPACES[name], space));
