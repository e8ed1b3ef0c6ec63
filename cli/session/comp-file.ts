import { openWithHooks } from "../../api/bundles/project.ts";
import { saveCompFile } from "../../api/comp-file.ts";
import type { Comp } from "../../comp/document/document.ts";
import { warningAt } from "../../comp/problems/place.ts";
import { readHome } from "../../engine/show/home.ts";
import type { OpenComp, Session } from "./session.ts";

export interface Saving {
  /** By default, the comp's own file. */
  readonly to?: string;
  /** It runs no `beforeSave` hook. */
  readonly skipsHooks?: boolean;
}

/** Saves what a command has made of the comp that it opened, and reports that. */
export async function saveOpenComp(session: Session, opened: OpenComp, comp: Comp, saving: Saving = {}): Promise<void> {
  const { engine, file: source, home, job } = opened;
  const { to: file = source.path, skipsHooks } = saving;
  if (!skipsHooks)
    await openWithHooks(engine, { comp, file, home: readHome(file, { vars: home.vars }) }).beforeSave(job);
  const notice = await saveCompFile(comp, file, { source, signal: session.signal });
  if (notice !== undefined) session.reportProblems([warningAt({ file }, notice)]);
  session.report({ event: "saved", file });
}
