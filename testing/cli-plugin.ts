import { execFileSync } from "node:child_process";
import { appendFileSync, writeFileSync } from "node:fs";
import { defineBundle, defineOp, defineType, knob, port, z } from "bipack/sdk";

// Ops that do, on request, what the command line must stand up to.

const TROUBLES = ["none", "throw", "print", "warn", "touch", "loop", "block", "exit"] as const;

const knobs = {
  trouble: knob.choice("none", TROUBLES, { doc: "What it does wrong." }),
  file: knob.file("", { doc: "The file that it touches or writes.", role: "write" }),
};

function makeTrouble(trouble: (typeof TROUBLES)[number], file: string, warn: (message: string) => void): void {
  if (trouble === "throw") throw new TypeError("thrown on purpose");
  if (trouble === "print") for (const word of ["one", "two", "three"]) console.log(`printed ${word}`);
  if (trouble === "warn") warn("TypeError: only a warning");
  if (trouble === "touch") appendFileSync(file, "\n// changed meanwhile\n");
  if (trouble === "exit") process.exit(0);
  if (trouble === "loop" || trouble === "block") writeFileSync(file, "stuck");
  if (trouble === "block") execFileSync("sleep", ["5"], { stdio: "ignore" });
  while (trouble === "loop");
}

const Reds = defineType({
  id: "test.Reds",
  version: 1,
  schema: z.object({ reds: z.instanceof(Float32Array), odd: z.array(z.number()) }),
});

const Measure = defineOp({
  name: "Measure",
  doc: "Records the first red value of each frame.",
  inputs: { in: port.image() },
  knobs: { trouble: knobs.trouble, file: knob.text("", { doc: "The file that it touches." }), data: knob.data(Reds) },
  async execute({ frames, knobs, log }) {
    const reds: number[] = [];
    for await (const { inputs } of frames) reds.push((await inputs.in.plane("R"))[0]!);
    makeTrouble(knobs.trouble, knobs.file, log.warn);
    return { data: { reds: Float32Array.from(reds), odd: [Number.NaN, Number.NEGATIVE_INFINITY] } };
  },
});

const UseReds = defineOp({
  name: "UseReds",
  doc: "Sets green to the sum of what was measured.",
  inputs: { in: port.image(), reds: port.data(Reds) },
  params: ({ inputs }) => ({ sum: inputs.reds.reds.reduce((sum, red) => sum + red, 0) }),
  pixel: (_, { sum }) => ({ g: sum }),
});

const Scribble = defineOp({
  name: "Scribble",
  doc: "Makes trouble halfway through writing a file.",
  inputs: { in: port.image() },
  knobs,
  executeFrame: ({ knobs, files, log }) =>
    files.write(knobs.file, async (temporaryPath): Promise<void> => {
      writeFileSync(temporaryPath, "half");
      makeTrouble(knobs.trouble, temporaryPath, log.warn);
    }),
});

const Crash = defineOp({
  name: "Crash",
  doc: "Ends its worker thread where the input's first pixel is 2.",
  inputs: { in: port.image() },
  compute({ inputs, output }) {
    for (const channel of output.channels) {
      if (inputs.in.plane(channel)[0] === 2) process.exit(3);
      output.write(channel, inputs.in.plane(channel));
    }
  },
});

export default defineBundle({ name: "trouble", version: "1.0.0", ops: [Measure, UseReds, Scribble, Crash] });
