import { resolve } from "node:path";
import { type Files, type Log, type Metadata, OpError } from "bipack/sdk";
import { loaderOf, Malformed } from "../../../colour/lut/text-file.ts";
import { SIDECAR_FOLDER } from "../../../formats/exr/sidecar.ts";
import { idOfHash } from "./ids.ts";
import type { CryptoLayer } from "./layers.ts";

export interface Manifest {
  /** By name. */
  readonly ids: ReadonlyMap<string, number>;
  /** Why it could not be read. Whole names are hashed, and so still work. */
  readonly fault?: string;
}

function parse(text: string): Manifest {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new Malformed("it is not valid JSON");
  }
  if (typeof json !== "object" || json === null || Array.isArray(json)) throw new Malformed("it is not a JSON object");
  const ids = new Map<string, number>();
  for (const [name, hex] of Object.entries(json)) {
    if (typeof hex !== "string" || !/^[\da-f]{1,8}$/i.test(hex)) {
      throw new Malformed(`the id of "${name}" is not a hexadecimal number of 32 bits`);
    }
    ids.set(name, idOfHash(Number.parseInt(hex, 16)));
  }
  return { ids };
}

const loadSidecar = loaderOf(() => parse);

const HEADERS_KEPT = 4;
/** A manifest may be megabytes long, and is the same at most frames. */
const recent: { readonly text: string; readonly manifest: Manifest }[] = [];

function parseHeader(text: string): Manifest {
  const known = recent.find((entry) => entry.text === text);
  if (known) return known.manifest;
  const manifest = parse(text);
  recent.unshift({ text, manifest });
  recent.splice(HEADERS_KEPT);
  return manifest;
}

export function manifestOf({ name, prefix }: CryptoLayer, metadata: Metadata, files: Files, log: Log): Manifest {
  const [text, sidecar] = ["manifest", "manif_file"].map((key) => prefix && metadata[prefix + key]);
  const folder = metadata[SIDECAR_FOLDER];
  try {
    if (sidecar && typeof sidecar === "string" && typeof folder === "string") {
      return loadSidecar(resolve(folder, sidecar.replaceAll("\\", "/")), files, log);
    }
    if (text && typeof text === "string") return parseHeader(text);
    return { ids: new Map(), fault: `${name} has no manifest` };
  } catch (error) {
    if (!(error instanceof Malformed || error instanceof OpError)) throw error;
    return { ids: new Map(), fault: `the manifest of ${name} cannot be read: ${error.message}` };
  }
}
