import { usualOpFor } from "../../comp/document/op-roles.ts";
import type { Command } from "../commands/index.ts";
import { request } from "../connection/index.ts";
import { showPane } from "../dock/show-pane.ts";
import { saveAs } from "../files/save.ts";
import { isExample } from "../files/title.ts";
import { getCatalog, getComp, type QueuedRender, useDocument, useEngine, useSession } from "../store/index.ts";
import { ask, toast } from "../ui/index.ts";
import { describeProgress, isDoubtful, isUnfinished, jobTitle } from "./jobs.ts";
import { showRenderDialog } from "./RenderDialog.tsx";
import { writesOf } from "./writes.ts";

function howToAddWriter(): string {
  const { name, bundle } = usualOpFor(getCatalog(), "writer")!;
  const { menu } = getCatalog().bundles.find((each) => each.name === bundle)!;
  return `Press ${menu.find(({ op }) => op === name)?.shortcut ?? "Tab"} over the graph to add a ${name}.`;
}

/** An example's Writes would go into the installation. True unless the comp is still one. */
async function leaveExample(): Promise<boolean> {
  if (!isExample(useDocument.getState().file)) return true;
  const message = "An example renders into its own folder, so it needs one outside Bipack's installation.";
  return (
    Boolean(await ask({ title: "Save a copy first?", message, answers: ["Save As…"], preferred: "Save As…" })) &&
    saveAs()
  );
}

async function render(isChosen: (node: string) => boolean): Promise<void> {
  if (!(await leaveExample())) return;
  const writes = writesOf(getComp(), getCatalog());
  const chosen = writes.filter(({ node, disabled }) => !disabled && isChosen(node)).map(({ node }) => node);
  if (writes.length > 0) await showRenderDialog(writes, chosen);
  else toast(`There is nothing to render yet. ${howToAddWriter()}`);
}

const unfinishedJobs = (): QueuedRender[] => useEngine.getState().renders.filter(isUnfinished);

export const RENDER_COMMANDS: readonly Command[] = [
  {
    id: "render.all",
    title: "Render All Writes…",
    menu: "Render",
    group: 10,
    shortcut: "F5",
    whileTyping: true,
    run: () => render(() => true),
  },
  {
    id: "render.selected",
    title: "Render Selected Writes…",
    menu: "Render",
    group: 10,
    shortcut: "F7",
    whileTyping: true,
    run: () => render((node) => useSession.getState().selection.has(node)),
  },
  {
    id: "render.cancel",
    title: "Cancel All Renders",
    menu: "Render",
    enabled: () => unfinishedJobs().length > 0,
    // The last first, so that none starts as the one before it ends.
    run: () =>
      Promise.all(
        unfinishedJobs()
          .toReversed()
          .map(({ id }) => request("cancelRender", { id })),
      ),
  },
  {
    id: "render.clear",
    title: "Clear Finished Renders",
    menu: "Render",
    enabled: () => useEngine.getState().renders.length > unfinishedJobs().length,
    run: () => request("clearRenders", null),
  },
];

export function announceEndedRenders(): void {
  const action = { title: "Show", run: () => showPane("renders") };
  useEngine.subscribe((now, before) => {
    if (now.renders === before.renders) return;
    const wasUnfinished = new Set(before.renders.filter(isUnfinished).map(({ id }) => id));
    for (const job of now.renders.filter(({ id }) => wasUnfinished.has(id))) {
      if (job.state === "done")
        toast(
          `Rendered ${jobTitle(job)}: ${describeProgress(job)}.`,
          isDoubtful(job) ? { level: "warning", action } : {},
        );
      if (job.state === "failed") toast(`The render of ${jobTitle(job)} failed.`, { level: "error", action });
    }
  });
}
