import { formatFrames } from "../../comp/settings/frames.ts";
import type { Dependency } from "../../engine/api.ts";
import type { Command } from "../command.ts";
import { EXIT } from "../exit-codes.ts";
import { COMP_OPTIONS, type CompFlags, OPTIONS } from "../options.ts";
import { jsonLine } from "../output/json.ts";

function asJson({ kind, node, knob, file, frames, isNeeded }: Dependency): string {
  const event = { event: kind, node: node ?? null, knob: knob ?? null, file };
  return jsonLine({ ...event, frames: frames ? formatFrames(frames) : null, needed: isNeeded });
}

function asText({ kind, node, knob, file, frames, isNeeded }: Dependency): string {
  const place = [node, knob].filter((part) => part !== undefined).join(".");
  const note = isNeeded ? formatFrames(frames ?? []) : "(not needed)";
  return `${kind.padEnd(6)} ${place}: ${file} ${note}`.trimEnd();
}

export const deps: Command<[comp: string], CompFlags & { readonly nodes?: readonly string[] }> = {
  name: "deps",
  summary: "Lists every file that the comp reads and writes, with its frames.",
  arguments: { "<COMP>": "The .bipack file." },
  options: [OPTIONS.frames, OPTIONS.nodes, ...COMP_OPTIONS],
  examples: ["bipack deps shot.bipack", "bipack deps shot.bipack -X Write1 -F 1001-1010 --json"],

  async run(session, [comp], { nodes, json }): Promise<number> {
    const { project, job } = await session.open(comp);
    const { files, problems } = await project.dependencies({ ...job, nodes });
    for (const file of files) session.print((json ? asJson : asText)(file));
    session.reportProblems(problems.map((problem) => ({ ...problem, severity: "warning" })));
    return EXIT.done;
  },
};
