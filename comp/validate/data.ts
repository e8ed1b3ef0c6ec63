import type { Catalog, TypeReference } from "../../sdk/catalog.ts";
import { canMigrate, describeVersionGap } from "../data/offers.ts";
import { decodeData } from "../data/stored.ts";
import { isObject, isVersion } from "../document/json.ts";
import { Fault } from "../problems/place.ts";
import { quote } from "../problems/wording.ts";
import { parseFrames } from "../settings/frames.ts";

/** The editor validates after each edit, and data may be megabytes that did not change. */
const decodable = new WeakSet<object>();

function isWarning(entry: unknown): boolean {
  if (!isObject(entry) || typeof entry.message !== "string" || typeof entry.frames !== "string") return false;
  try {
    return parseFrames([entry.frames]).length > 0;
  } catch {
    return false;
  }
}

/** Checks all of a data knob but its type's schema, which only the engine has. */
export function checkStoredData(catalog: Catalog, type: TypeReference, stored: unknown): void {
  if (stored === null) return;
  if (!isObject(stored) || typeof stored.type !== "string" || !isVersion(stored.version) || !("value" in stored)) {
    const form = `{ "type": "${type.id}", "version": ${type.version}, "value": … }`;
    throw new Fault(`expected data such as ${form}, not ${quote(stored)}`);
  }
  for (const field of ["digest", "frames", "frameDigests"]) {
    const text = stored[field];
    if (text !== undefined && typeof text !== "string") throw new Fault(`"${field}" must be text, not ${quote(text)}`);
  }
  const { renamed = {} } = stored;
  if (!isObject(renamed) || Object.values(renamed).some((name) => typeof name !== "string"))
    throw new Fault(`"renamed" must give an old name for each new one, not ${quote(renamed)}`);
  const { warnings = [] } = stored;
  if (!Array.isArray(warnings) || !warnings.every(isWarning))
    throw new Fault(`"warnings" must list a "message" and its "frames" for each, not ${quote(warnings)}`);
  if (stored.type !== type.id) throw new Fault(`holds ${stored.type}, but this knob is for ${type.id}`);
  const held = { id: stored.type, version: stored.version };
  if (!canMigrate(catalog, held, type)) throw new Fault(`holds ${describeVersionGap(held, type)}`);
  if (!decodable.has(stored)) decodeData(stored.value);
  decodable.add(stored);
}
