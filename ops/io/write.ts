import { defineOp, port, sequence } from "bipack/sdk";
import { discard } from "./write/discard.ts";
import { writeKnobs } from "./write/knobs.ts";
import { saveMovie } from "./write/movie.ts";
import { outputTypeOf } from "./write/output-type.ts";
import { planFile } from "./write/plan.ts";
import { isTripped } from "./write/watches.ts";

export const Write = defineOp({
  name: "Write",
  doc: "Saves its input as a still, a numbered sequence of images or a movie, and passes it on unchanged.",
  role: "writer",
  inputs: { in: port.image({ doc: "The picture to save." }) },
  knobs: writeKnobs,
  scan: {
    plan: (context) => planFile(context.inputs.in, context),
    strip({ job, tile, log, fileType }) {
      for (const watch of job.watches) if (isTripped(watch, tile)) log.warn(`${job.file}: ${watch.warning}`);
      return outputTypeOf(job, fileType).encodeStrip(job.request, tile, log);
    },
  },
  inOrder: ({ file }) => sequence.isMovie(file),
  execute: (context) => saveMovie(context),
  async executeFrame(context) {
    const { job, strips, frame, files, fileType } = context;
    const pieces = await outputTypeOf(job, fileType).assemble(job.request, strips, context);
    await files.write(sequence.at(job.file, frame), pieces);
    discard(strips);
  },
});
