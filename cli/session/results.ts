import { dirname, win32 } from "node:path";
import { HookError } from "../../api/bundles/lend.ts";
import { ChangedOnDisk } from "../../api/comp-file.ts";
import { type Comp, own } from "../../comp/document/document.ts";
import { findOp } from "../../comp/document/op-lookup.ts";
import { changedKnobs, setKnobs } from "../../comp/edits/fields.ts";
import { everyNode } from "../../comp/groups/paths.ts";
import type { Problem } from "../../comp/problems/problem.ts";
import { JobError } from "../../engine/base/errors.ts";
import { writeCompFile } from "../../engine/files/comp-file.ts";
import { unusedNameBeside } from "../../engine/files/copies.ts";
import type { Catalog } from "../../sdk/catalog.ts";
import { type Saving, saveOpenComp } from "./comp-file.ts";
import type { OpenComp, Session } from "./session.ts";

/**
 * Saves the knobs that an execute has changed, and so none of the overrides of `--set`. An analysis may have taken
 * hours, so where the save is refused, its result is kept beside the comp.
 */
export async function saveResults(
  session: Session,
  opened: OpenComp,
  executed: Comp,
  saving: Required<Saving>,
): Promise<void> {
  const { engine, file, stored, project } = opened;
  const results = Object.entries(changedKnobs(project.comp, executed));
  const comp = results.reduce((all, [node, knobs]) => setKnobs(all, node, knobs), stored);
  try {
    await saveOpenComp(session, opened, comp, saving);
  } catch (error) {
    if (!(error instanceof ChangedOnDisk || error instanceof HookError)) throw error;
    const kept = unusedNameBeside(saving.to, "executed");
    await writeCompFile(kept, comp, () => session.signal.throwIfAborted());
    const { message, stack } = error.problems[0]!;
    const cause =
      error instanceof HookError
        ? message.replace(/\.$/, "")
        : "the comp changed on disk during the analysis, so it was left alone";
    throw new JobError([{ severity: "error", file: kept, message: `${cause}; the result is in ${kept}`, stack }]);
  }
  session.reportProblems(movedPathWarnings(comp, engine.catalog, file.path, saving.to));
}

/** Windows' rule accepts POSIX roots too. A path that starts with a variable may well be absolute. */
const isRelative = (path: unknown): boolean =>
  typeof path === "string" && path !== "" && !path.startsWith("${") && !win32.isAbsolute(path);

/** Relative paths start at the comp's folder, so a comp saved into another one names other files. */
function movedPathWarnings(comp: Comp, catalog: Catalog, from: string, to: string): Problem[] {
  if (dirname(from) === dirname(to)) return [];
  for (const [name, node] of everyNode(comp.nodes)) {
    const { knobs } = node;
    const declared = findOp(catalog, node)?.knobs ?? {};
    const knob = Object.keys(declared).find((key) => declared[key]!.kind === "file" && isRelative(own(knobs, key)));
    if (knob === undefined) continue;
    const message = `in the saved comp, relative paths such as this one start at ${dirname(to)}`;
    return [{ severity: "warning", node: name, knob, message }];
  }
  return [];
}
