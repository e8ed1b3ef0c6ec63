import { type KnobValues, knob } from "bipack/sdk";
import { keysKnob } from "../../metadata/keys.ts";

export const writeKnobs = {
  file: knob.file("", {
    role: "write",
    range: ["first", "last"],
    doc: "Where to save, with ####, %04d or $F4 for the frame. The extension picks the type. Folders are created.",
  }),
  channels: knob.channels("all", { doc: "What to save, as far as the type can hold it. A lone channel is grey." }),
  first: knob.integer(null, { section: "Frame limits", doc: "Earlier frames are skipped. By default, none is." }),
  last: knob.integer(null, { section: "Frame limits", doc: "Later frames are skipped. By default, none is." }),
  datatype: knob.choice("auto", ["auto", "8", "10", "12", "16", "half", "float"], {
    section: "Encoding",
    doc: "Bits for each sample. Auto is half for OpenEXR, with float for data, 10 for DPX and ProRes, 16 for TIFF, else 8.",
  }),
  compression: knob.choice("auto", ["auto", "none", "rle", "zips", "zip", "piz", "dwaa"], {
    section: "Encoding",
    doc: "For OpenEXR. Auto is zip.",
  }),
  quality: knob.integer(90, { section: "Encoding", min: 1, max: 100, slider: [1, 100], doc: "For lossy types." }),
  codec: knob.choice("auto", ["auto", "h264", "h265", "prores422", "prores4444", "dnxhr", "vp9", "ffv1"], {
    section: "Encoding",
    doc: "For movies. Auto is h264 for .mp4 and .mkv, prores422 for .mov, and vp9 for .webm.",
  }),
  parts: knob.boolean(false, { section: "Encoding", doc: "For OpenEXR. Saves each layer as a part of its own." }),
  metadata: keysKnob("*", { section: "Encoding", doc: "Keys to keep, with spaces between. * stands for any text." }),
  colorspace: knob.colourSpace("auto", {
    also: ["auto"],
    section: "Colour",
    doc: "What the file holds. Auto is the working space for floats, Cineon for DPX, Rec.1886 for movies, else sRGB. Under a config, it follows the file rules.",
  }),
  raw: knob.boolean(false, { section: "Colour", doc: "No colour conversion and no unpremultiplying." }),
  view: knob.boolean(false, { section: "Colour", doc: "Saves the picture as the viewer shows it, for dailies." }),
  display: knob.display({ section: "Colour", doc: "With `view` on, the display to save for, in place of the comp's." }),
  display_view: knob.view({
    section: "Colour",
    label: "display's view",
    doc: "With `view` on, the view to save, in place of the comp's.",
  }),
  audio: knob.file("", {
    section: "Sound",
    doc: "For movies. A sound file or a movie, cut to the frames that are saved.",
  }),
  audio_offset: knob.number(0, {
    section: "Sound",
    slider: [-100, 100],
    doc: "The sound starts this many frames after the comp's first frame. Below 0, its start is cut off.",
  }),
};

export type WriteKnobs = KnobValues<typeof writeKnobs>;
