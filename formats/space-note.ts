import { spaceOfNote } from "../colour/interop-ids.ts";
import type { ColourSpace, NamedSpace } from "../colour/spaces.ts";

/** A comment that names a colour space, for the types whose own tags cannot. It fits in 32 characters. */
export const noteOf = (space: NamedSpace): string => `colorspace=${space.name}`;

export function tagInNote(text: string): { readonly space: ColourSpace } | undefined {
  const written = /colorspace=([^\0\r\n]+)/.exec(text)?.[1];
  const space = written === undefined ? undefined : spaceOfNote(written);
  return space && { space };
}
