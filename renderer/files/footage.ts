import { type Comp, nodeAt, own } from "../../comp/document/document.ts";
import { findOp } from "../../comp/document/op-lookup.ts";
import { setKnob, setKnobs } from "../../comp/edits/index.ts";
import { meaningOf } from "../../comp/paths/move.ts";
import { nameOf } from "../../comp/paths/spelling.ts";
import { type StoredPath, storedPaths } from "../../comp/paths/stored-paths.ts";
import type { Home } from "../../comp/variables/home.ts";
import type { Footage } from "../../server/protocol.ts";
import { request } from "../connection/index.ts";
import { getCatalog, getComp } from "../store/index.ts";
import { compHome } from "./home.ts";
import { homeFolder } from "./places.ts";
import { readTypedPath } from "./typed-path.ts";

/** The absolute path that a knob's text names. Undefined if a variable in it is not set. */
export function fullPath(text: string, home: Home = compHome()): string | undefined {
  const meant = meaningOf(text, home);
  return meant && readTypedPath(meant, home.folder, homeFolder());
}

/** The file or the sequence that a path names, if any of it is on disk. */
export async function findOnDisk(text: string, home?: Home): Promise<Footage | undefined> {
  const path = fullPath(text, home);
  // A folder that is missing, or on another system's drive, is refused.
  return path ? (await request("foldPaths", { paths: [path] }).catch(() => []))[0] : undefined;
}

/** What the comp reads and the disk lacks. What it has yet to render itself does not count. */
export async function missingFootage(): Promise<StoredPath[]> {
  const paths = storedPaths(getComp(), getCatalog()).filter(({ text }) => text !== "" && fullPath(text));
  const written = new Set(paths.filter(({ role }) => role === "write").map(({ text }) => fullPath(text)));
  const read = paths.filter(({ text }) => !written.has(fullPath(text)));
  const found = await Promise.all(read.map(({ text }) => findOnDisk(text)));
  return read.filter((_, at) => !found[at]);
}

/** Points a knob at another file. Its node's range starts afresh, unless the same frames have only moved. */
export function relinked(comp: Comp, { node, knob, text }: Omit<StoredPath, "role">, { file, range }: Footage): Comp {
  const stored = nodeAt(comp, node);
  const declared = stored && own(findOp(getCatalog(), stored)?.knobs, knob);
  // The limits of what is written do not depend on the file.
  const ends = (declared?.role === "write" ? undefined : declared?.range) ?? [];
  const isOnDisk = (frame: unknown): boolean =>
    typeof frame !== "number" || !range || (frame >= range[0] && frame <= range[1]);
  const hasOnlyMoved = nameOf(file) === nameOf(text) && ends.every((end) => isOnDisk(own(stored?.knobs, end)));
  const changed = setKnob(comp, node, knob, file);
  return hasOnlyMoved ? changed : setKnobs(changed, node, Object.fromEntries(ends.map((end) => [end, undefined])));
}
