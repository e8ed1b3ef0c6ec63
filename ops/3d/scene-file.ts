import {
  type Files,
  type Knob,
  type KnobValues,
  knob,
  type Log,
  type RotationOrder,
  type Settings,
  sequence,
} from "bipack/sdk";
import type { SceneRequest } from "../../formats/scene/scene-readers.ts";

const section = "File";

/** The knobs that say how a scene file's times and lengths are taken. */
export const fileKnobs = {
  offset: knob.number(0, { section, slider: [-100, 1000], doc: "Plays the file this many frames later." }),
  frame_rate: knob.number(null, {
    section,
    min: 0.001,
    slider: [12, 60],
    doc: "How many frames one second of the file makes. By default the file's own rate, so that its frames keep their numbers, and for glTF the comp's.",
  }),
  units: knob.choice("metres", ["metres", "file"], {
    section,
    doc: "With metres, a file that states another unit is scaled, so that all files agree. With file, its numbers are kept.",
  }),
};

interface FileContext {
  readonly knobs: KnobValues<
    typeof fileKnobs & { file: Knob<string>; object: Knob<string>; rot_order: Knob<RotationOrder> }
  >;
  readonly frame: number;
  readonly settings: Settings;
  readonly files: Files;
  readonly log: Log;
}

export function requestOf({ knobs, frame, settings, files, log }: FileContext): SceneRequest {
  const { file, object, offset, frame_rate, units, rot_order } = knobs;
  return {
    path: sequence.at(file, Math.round(frame - offset)),
    ...{ object, offset, frame: frame - offset, inMetres: units === "metres" },
    ...{ fps: settings.fps, rate: frame_rate ?? undefined, rotationOrder: rot_order },
    ...{ files, log },
  };
}
