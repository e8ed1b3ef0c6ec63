import type { Metadata } from "bipack/sdk";
import type { NamedSpace } from "./spaces.ts";

/** OpenEXR is linear unless it says otherwise. What an earlier file said of itself no longer holds. */
export function tagExrMetadata(metadata: Metadata, space: NamedSpace): Metadata {
  const { colorSpace: _, ...untagged } = metadata;
  return space.curve.kind === "linear" ? untagged : { ...untagged, colorSpace: space.name };
}
