import { COLOUR_SPACES } from "../../colour/spaces.ts";
import type { ColourTag } from "../codec.ts";

/** The tag of a photograph that comes with a second picture, by which an HDR screen brightens it. */
export function withGainMap<Layout>(
  tag: ColourTag<Layout> = { space: COLOUR_SPACES.sRGB, isAssumed: true },
): ColourTag<Layout> {
  return "space" in tag ? { ...tag, doubt: "its HDR gain map is not applied" } : tag;
}
