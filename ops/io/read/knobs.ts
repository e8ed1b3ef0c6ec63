import {
  type Colour,
  type Files,
  type Format,
  type Image,
  type KnobValues,
  knob,
  type LoadedFileType,
  type Settings,
  type WorkTools,
  z,
} from "bipack/sdk";

const OUTSIDE = ["hold", "black", "loop", "bounce"] as const;

export const readKnobs = {
  file: knob.file("", {
    role: "footage",
    range: ["first", "last"],
    doc: "A still, a movie, or a sequence with ####, %04d or $F4 in its name. The type comes from the content.",
  }),
  first: knob.integer(null, { section: "Time", doc: "The source's first frame. By default, the first on disk." }),
  last: knob.integer(null, { section: "Time", doc: "The source's last frame. By default, the last on disk." }),
  offset: knob.integer(0, { section: "Time", slider: [-100, 100], doc: "Frame f shows source frame f − offset." }),
  before: knob.choice("hold", OUTSIDE, { section: "Time", doc: "What is shown before the first frame." }),
  after: knob.choice("hold", OUTSIDE, { section: "Time", doc: "What is shown after the last frame." }),
  timing: knob.choice("auto", ["auto", "keep", "ignore"], {
    section: "Time",
    doc: "For a movie of variable frame rate. Keep holds each picture for as long as it is shown. Ignore gives each one frame, and so does auto, with a warning.",
  }),
  on_error: knob.choice("error", ["error", "black", "nearest"], {
    section: "Time",
    doc: "What a missing or damaged frame inside the range gives: an error, black, or the nearest good frame.",
  }),
  colorspace: knob.colourSpace("auto", {
    also: ["auto"],
    section: "Colour",
    doc: "What the file holds. Auto follows its profile or tags; without any, integers are sRGB and floats are linear. Under a config, it follows the file rules too.",
  }),
  layer: knob.text("auto", {
    section: "Colour",
    doc: "The layer that also becomes R, G, B and A. Auto is the bare channels or, in a file with none, the beauty.",
  }),
  roles: knob.json({}, z.record(z.string(), z.enum(["colour", "matte", "vector", "depth", "id", "data"])), {
    section: "Colour",
    doc: 'What layers or channels hold, where their names and types mislead, as in `{ "aov1": "data", "forward": "colour" }`.',
  }),
  raw: knob.boolean(false, {
    section: "Colour",
    doc: "No colour conversion and no premultiplying: code values, scaled to 0–1.",
  }),
  auto_alpha: knob.boolean(true, { section: "Colour", doc: "Gives a colour picture without alpha an alpha of 1." }),
};

export type ReadKnobs = KnobValues<typeof readKnobs>;

export interface ReadContext extends WorkTools {
  readonly knobs: ReadKnobs;
  readonly frame: number;
  readonly settings: Settings;
  readonly files: Files;
  readonly colour: Colour;
  readonly fileTypes: readonly LoadedFileType[];
  blank(format?: Format): Image;
}
