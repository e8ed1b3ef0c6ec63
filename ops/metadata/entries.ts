// Changes to an image's metadata. Each keeps the entries that depend on one another in agreement.
import type { Metadata } from "bipack/sdk";
import { commonKeyOf } from "../../formats/exr/common-keys.ts";
import { DISPLAY_WINDOW, SCREEN_WINDOW, TYPES } from "../../formats/exr/metadata.ts";
import { SIDECAR_FOLDER } from "../../formats/exr/sidecar.ts";
import { type KeyPatterns, keyTest } from "./keys.ts";

const OWN_NOTES: readonly string[] = [TYPES, DISPLAY_WINDOW, ...SCREEN_WINDOW, SIDECAR_FOLDER];

/** Such an entry is Bipack's note of how the pixels or the other entries were stored. No pattern chooses it. */
export const isOwnNote = (key: string): boolean => OWN_NOTES.includes(key) || key.startsWith("bipack:");

const filtered = (metadata: Metadata, keeps: (key: string) => boolean): Metadata =>
  Object.fromEntries(Object.entries(metadata).filter(([key]) => keeps(key)));

const typesOf = (metadata: Metadata): Metadata => Object(metadata[TYPES]);

function withTypes(metadata: Metadata, types: Metadata): Metadata {
  const others = filtered(metadata, (key) => key !== TYPES);
  return Object.keys(types).length > 0 ? { ...others, [TYPES]: types } : others;
}

function only(metadata: Metadata, keeps: (key: string) => boolean): Metadata {
  const kept = filtered(metadata, (key) => isOwnNote(key) || keeps(key));
  return withTypes(kept, filtered(typesOf(metadata), keeps));
}

export const keepKeys = (metadata: Metadata, patterns: KeyPatterns): Metadata =>
  patterns === "*" ? metadata : only(metadata, keyTest(patterns));

/** A common key takes the types' own keys for it along, or a Write would bring it back from one of them. */
export function removeKeys(metadata: Metadata, patterns: KeyPatterns): Metadata {
  const isChosen = keyTest(patterns);
  return only(metadata, (key) => !isChosen(key) && !isChosen(commonKeyOf(key) ?? key));
}

/** Where a common key changes, a type's own key that spelt the old value gets the new one, and any other goes. */
export function setKeys(metadata: Metadata, entries: Metadata): Metadata {
  const restated = new Map<string, unknown>();
  const stale = new Set(Object.keys(entries));
  for (const [key, value] of Object.entries(metadata)) {
    const common = commonKeyOf(key);
    if (!common || !Object.hasOwn(entries, common) || entries[common] === metadata[common]) continue;
    if (value === metadata[common]) restated.set(key, entries[common]);
    stale.add(key);
  }
  return { ...only(metadata, (key) => !stale.has(key)), ...Object.fromEntries(restated), ...entries };
}

export function copyKeys(metadata: Metadata, from: Metadata, patterns: KeyPatterns): Metadata {
  const isChosen = keyTest(patterns);
  const isCopied = (key: string): boolean => isChosen(key) && !isOwnNote(key);
  const entries = filtered(from, isCopied);
  const hasSidecar = SIDECAR_FOLDER in from && Object.keys(entries).some((key) => key.endsWith("/manif_file"));
  const copy = setKeys(metadata, hasSidecar ? { ...entries, [SIDECAR_FOLDER]: from[SIDECAR_FOLDER] } : entries);
  return withTypes(copy, { ...typesOf(copy), ...filtered(typesOf(from), isCopied) });
}
