import { resolve } from "node:path";
import { EXIT } from "../exit-codes.ts";
import { problemEvent } from "../output/events.ts";
import { shownPath } from "../output/text.ts";
import type { Session } from "../session/session.ts";
import { type BuildReport, buildPlugin, watchPlugin } from "./authoring/build.ts";

/** Not through `reportProblems`: a watcher must repeat a fault that is still there. */
function show(session: Session, { problems, built }: BuildReport): void {
  for (const problem of problems) session.report(problemEvent(problem));
  if (built) session.print(`Built ${shownPath(built.file)}: "${built.name}", with ${built.ops.join(", ") || "no ops"}`);
}

export async function buildOnce(session: Session, folder: string): Promise<number> {
  const report = await buildPlugin(resolve(folder));
  show(session, report);
  return report.built ? EXIT.done : EXIT.failed;
}

export async function keepBuilding(session: Session, folder: string): Promise<number> {
  const onBuilt = (report: BuildReport): void => {
    show(session, report);
    session.print("Watching for changes. Ctrl+C stops.");
  };
  await watchPlugin(resolve(folder), onBuilt, session.signal);
  return EXIT.done;
}
