import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Comp } from "../../comp/document.ts";
import { makePlates, SHARED } from "../plates.ts";
import type { CommandLine } from "../tools/tool.ts";
import { comparing, type Pair, times } from "./comparing.ts";
import { inARow, renderCommand } from "./comps.ts";

/** The long range goes through the footage this many times, further apart than any cache looks. */
const LOOPS = 5;

const FINISHING = [
  ["ColorCorrect", { contrast: 1.1, gamma: 1.1 }],
  ["Defocus", { defocus: 12 }],
  ["Glow", { size: 60 }],
  ["LensDistortion", { mode: "distort", k1: 0.03 }],
  ["Sharpen", { size: 3 }],
  ["Grain", {}],
] as const;

function pair(what: string, command: CommandLine): Pair {
  return {
    what,
    commands: [
      [...command, "-m", "1"],
      [...command, "-m", "2"],
    ],
    goal: "1.8× as fast",
    result: (one, two) => times(one.seconds / two.seconds),
  };
}

/** A short job and a long one of each kind, since a second thread cannot shorten the start. */
export const threads = comparing("threads", "one thread, then two", ({ plates, scratch, frames }) => {
  const large = join(scratch, "plates-4k");
  makePlates(large, 1, [3840, 2160]);
  const { nodes }: Comp = JSON.parse(readFileSync(join(SHARED, "bench", "slap.bipack"), "utf8"));
  const { Merge1, Write1: _write, ...upstream } = nodes;
  const job = (name: string, footage: string, last: number, more: Parameters<typeof inARow>[1]): CommandLine => {
    const loops = ["Plate", "Element"].flatMap((read) => ["--set", `${read}.after=loop`]);
    const settings = { last, vars: { PLATES: footage } };
    return renderCommand(join(scratch, name), { ...upstream, ...inARow(Merge1!, more) }, settings, ...loops);
  };
  return [
    pair(`slap, ${frames} frames`, job("threads-short", plates, frames, [])),
    pair(`slap, ${LOOPS * frames} frames`, job("threads-long", plates, LOOPS * frames, [])),
    pair("slap, one 4K frame", job("threads-light", large, 1, [])),
    pair("slap and six finishing ops, one 4K frame", job("threads-heavy", large, 1, FINISHING)),
  ];
});
