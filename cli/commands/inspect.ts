import { compError } from "../../comp/problems/place.ts";
import { parseFrames } from "../../comp/settings/frames.ts";
import type { Command } from "../command.ts";
import { EXIT } from "../exit-codes.ts";
import { COMP_OPTIONS, OPTIONS } from "../options.ts";
import { jsonLine, readableJson } from "../output/json.ts";

type Pixel = readonly [x: number, y: number];

interface InspectFlags {
  readonly at?: readonly Pixel[];
  readonly as?: string;
  readonly why?: true;
  readonly json?: true;
}

function appendPixel(text: string, earlier: readonly Pixel[] = []): Pixel[] {
  const [, x, y] = /^\s*([-+]?\d{1,9})\s*,\s*([-+]?\d{1,9})\s*$/.exec(text) ?? [];
  if (x === undefined) throw new Error("Give two whole numbers, such as 10,20.");
  return [...earlier, [Number(x), Number(y)]];
}

const parseTimes = (texts: readonly string[]): number[] =>
  texts.length === 1 && /^-?\d{1,9}\.\d+$/.test(texts[0]!.trim()) ? [Number(texts[0])] : parseFrames(texts);

export const inspect: Command<[comp: string, node: string], InspectFlags> = {
  name: "inspect",
  summary: "Prints what a node gives, as JSON.",
  arguments: { "<COMP>": "The .bipack file.", "<NODE>": "The node's name." },
  options: [
    {
      ...OPTIONS.frames,
      flags: "-F, --frames <FRAME>",
      doc: "One frame, or a time between two, such as 7.5. Default: the comp's first.",
    },
    { flags: "--at <X,Y>", doc: "A pixel's index from the bottom left; may be repeated.", parse: appendPixel },
    { flags: "--as <TYPE>", doc: "Adds the node's data of this type, such as bipack.FrameStats." },
    { flags: "--why", doc: "Adds each pixel's value at every node upstream, and where it first stops being finite." },
    ...COMP_OPTIONS,
  ],
  examples: [
    "bipack inspect shot.bipack Merge1 -F 1005 --at 10,20 --at 11,20",
    "bipack inspect shot.bipack CurveTool1 --as bipack.FrameStats",
  ],

  async run(session, [comp, node], { at, as, why, json }): Promise<number> {
    if (why && at === undefined) throw compError("--why follows a pixel, so it needs --at X,Y");
    const { project, job } = await session.open(comp, { readFrames: parseTimes });
    const { frames = [], ...listening } = job;
    if (frames.length > 1) throw compError(`inspect takes one frame, and -F names ${frames.length}`);
    const inspection = await project.inspect(node, { ...listening, frame: frames[0], at, as, why });
    session.print(json ? jsonLine({ event: "inspected", ...inspection }) : readableJson(inspection));
    return EXIT.done;
  },
};
