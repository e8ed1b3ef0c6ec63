import { gamutOf, isSameGamut } from "../gamut.ts";
import { PRIMARIES } from "../primaries.ts";
import { COLOUR_SPACES, type ColourSpace, type NamedSpace } from "../spaces.ts";
import { builtInNameOf } from "./stated.ts";

/** How a file can state this space. `id` names one that is not built in. Undefined if its primaries are not known. */
export function tagsOf({ curve, gamut }: ColourSpace, id: string): NamedSpace | undefined {
  if (!gamut || !("kind" in curve)) return undefined;
  const builtIn = Object.values(COLOUR_SPACES).flatMap((space) => ("gamut" in space ? [space] : []));
  const published = Object.values(PRIMARIES).map((each) => ({ chromaticities: each, gamut: gamutOf(each) }));
  const primaries = [...builtIn, ...published].find((each) => isSameGamut(each.gamut, gamut));
  if (!primaries) return undefined;
  const name = builtInNameOf({ curve, gamut });
  // Without its namespace, an id fits in the shortest of the fields that hold a note.
  return { ...primaries, curve, ...(name && COLOUR_SPACES[name]), name: name ?? id.replace(/^.*:/, "") };
}
