import { dirname } from "node:path";
import type { Metadata } from "bipack/sdk";

/** The entry that says where a Cryptomatte's `manif_file` starts from. It is never written to a file. */
export const SIDECAR_FOLDER = "exr/sidecarFolder";

export function withSidecarFolder(metadata: Metadata, path: string): Metadata {
  const hasSidecar = Object.keys(metadata).some((key) => /^cryptomatte\/[^/]+\/manif_file$/.test(key));
  return hasSidecar ? { ...metadata, [SIDECAR_FOLDER]: dirname(path) } : metadata;
}
