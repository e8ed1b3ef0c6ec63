import { defineOp, knob, OpError, port, sequence, Tracks } from "bipack/sdk";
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
  inputs: { tracks: port.data(Tracks, { doc: "From a Tracker, through any time ops." }) },
  knobs: { file: knob.file("", { role: "write", doc: "Its extension, .csv or .nk, sets the format." }) },
  async execute({ frames, knobs: { file }, files }) {
    const format = formatOf(file);
    let all: Tracks["tracks"] = [];
    for await (const { inputs } of frames) all = inputs.tracks.tracks;
    const wanted = new Set(frames.numbers);
    const tracks = all
      .map(({ name, points }) => ({ name, points: points.filter(({ frame }) => wanted.has(frame)) }))
      .filter(({ points }) => points.length > 0);
    if (tracks.length === 0) throw new OpError("its input has no tracks at these frames");
    await files.write(file, [new TextEncoder().encode(format(tracks))]);
  },
});
