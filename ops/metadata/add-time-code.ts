import { defineOp, knob, OpError, port } from "bipack/sdk";
import { commonMetadata, exactRate, spellRate } from "../../formats/common-metadata.ts";
import { advanceTimecode, asTimecode, existsAtRate } from "../../formats/timecode.ts";
import { withVariables } from "../draw/text/message.ts";
import { setKeys } from "./entries.ts";

function startAt(text: string, dropsFrames: boolean, fps: number): string {
  const typed = asTimecode(text);
  if (!typed) throw new OpError(`expected a time code such as 01:00:00:00, not "${text}"`, { knob: "start" });
  const start = dropsFrames ? `${typed.slice(0, 8)};${typed.slice(9)}` : typed;
  if (existsAtRate(start, fps)) return start;
  if (start.includes(";") && !existsAtRate("00:00:00;00", fps)) {
    const message = `drop frame is for 29.97 and 59.94 fps, and the rate is ${spellRate(fps)}`;
    throw new OpError(message, { knob: dropsFrames ? "drop_frame" : "start" });
  }
  throw new OpError(`no frame has the time code ${start} at ${spellRate(fps)} fps`, { knob: "start" });
}

export const AddTimeCode = defineOp({
  name: "AddTimeCode",
  doc: "Sets the metadata `timecode`, which counts up by one at each frame and wraps at midnight, and `fps`.",
  inputs: { in: port.image() },
  knobs: {
    start: knob.text("01:00:00:00", { doc: "The time code at `frame`. It takes variables, as a Text does." }),
    frame: knob.integer(null, { doc: "The frame that has the start. By default, the comp's first." }),
    fps: knob.number(null, {
      min: 1,
      max: 1000,
      slider: [1, 60],
      doc: "The rate to count at. By default, the input's, or else the comp's.",
    }),
    drop_frame: knob.boolean(false, {
      doc: "Skips numbers to keep to the clock, at 29.97 and 59.94 fps. A start with ; does so too.",
    }),
  },
  samples: [{ start: "23:59:59:23", frame: 0, fps: 29.97, drop_frame: true }],
  async describe(context) {
    const {
      inputs: { in: image },
      knobs,
      frame,
      settings,
    } = context;
    const fps = exactRate(knobs.fps ?? commonMetadata(image.metadata).fps ?? settings.fps);
    const start = startAt(await withVariables(knobs.start, "start", context, image.metadata), knobs.drop_frame, fps);
    const timecode = advanceTimecode(start, Math.round(frame) - (knobs.frame ?? settings.first), fps);
    return image.with({ metadata: setKeys(image.metadata, { timecode, fps }) });
  },
});
