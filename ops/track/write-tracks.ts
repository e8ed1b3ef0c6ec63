import { boxes, defineOp, knob, OpError, port, sequence, Tracks } from "bipack/sdk";
import { tracksAsCsv, tracksAsNuke } from "./track-text.ts";

function formatOf(file: string): typeof tracksAsCsv {
  if (sequence.isPattern(file))
    throw new OpError("all frames go into one file, so its name takes no frame number", { knob: "file" });
  if (/\.csv$/i.test(file)) return tracksAsCsv;
  if (/\.nk$/i.test(file)) return tracksAsNuke;
  throw new OpError("give a file whose name ends in .csv, or in .nk for Nuke", { knob: "file" });
}

export const WriteTracks = defineOp({
  name: "WriteTracks",
  doc: "Exports tracks as a CSV table, or as a Tracker node that Nuke can import or paste. It writes the frames that are rendered.",
  inputs: { tracks: port.data(Tracks, { timed: true, doc: "From a Tracker or a Reconcile3D, through any time ops." }) },
  knobs: { file: knob.file("", { role: "write", doc: "Its extension, .csv or .nk, sets the format." }) },
  scan: {
    async plan({ inputs: { tracks }, knobs, frame, blank }) {
      // So that `check` and the editor report a bad name.
      formatOf(knobs.file);
      const job = (await tracks.covers(frame)) ? await tracks.at(frame) : [];
      return { image: blank(), box: boxes.empty, channels: [], job };
    },
    strip: () => undefined,
  },
  async execute({ frames, knobs: { file }, files }) {
    const moments = [];
    for await (const { frame, job } of frames) moments.push({ frame, moment: job });
    const { tracks } = Tracks.timeline!.join(moments.sort((a, b) => a.frame - b.frame));
    if (tracks.length === 0) throw new OpError("its input has no tracks at these frames");
    await files.write(file, [new TextEncoder().encode(formatOf(file)(tracks))]);
  },
});
