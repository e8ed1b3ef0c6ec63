import { Doubts } from "../../comp/problems/doubts.ts";
import type { JobEvent } from "../../engine/api.ts";
import { UnfinishedError } from "../../engine/jobs/render/unfinished.ts";
import type { Command } from "../command.ts";
import { EXIT } from "../exit-codes.ts";
import { COMP_OPTIONS, OPTIONS } from "../options.ts";

interface RenderFlags {
  readonly nodes?: readonly string[];
  readonly cont?: true;
  readonly execute?: true;
  readonly changed?: true;
}

export const render: Command<[comp: string], RenderFlags> = {
  name: "render",
  summary: "Runs every enabled Write.",
  arguments: { "<COMP>": "The .bipack file." },
  options: [
    OPTIONS.frames,
    OPTIONS.nodes,
    { flags: "--cont", doc: "Goes on after a failed frame, lists the failures at the end, and exits 1." },
    OPTIONS.changed,
    { flags: "--execute", doc: "First runs, in memory, the analyses that are empty, stale or short of frames." },
    ...COMP_OPTIONS,
  ],
  examples: [
    "bipack render shot.bipack -F 1001-1048",
    "bipack render shot.bipack -X Write2 --set Grade1.gamma=1.2 --var SHOT=a010",
  ],

  async run(session, [comp], { nodes, cont, execute, changed }): Promise<number> {
    const { project, job } = await session.open(comp);
    const doubts = new Doubts();
    const rendered: number[] = [];
    const onEvent = (event: JobEvent): void => {
      if (event.event === "frame") rendered.push(event.frame);
      job.onEvent?.(event);
    };
    try {
      await project
        .render({ ...job, nodes, keepGoing: cont, execute, changed, onEvent, onDoubt: doubts.add })
        .finally(() => rendered.length > 0 && session.reportDoubtfulFrames(doubts.problems(rendered)));
    } catch (error) {
      if (!cont || !(error instanceof UnfinishedError)) throw error;
      session.reportProblems(error.problems);
      session.reportUnfinished(error.frames);
      return EXIT.failed;
    }
    session.reportDone();
    return EXIT.done;
  },
};
