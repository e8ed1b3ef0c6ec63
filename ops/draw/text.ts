import { type Box, defineOp, FileError, knob, OpError } from "bipack/sdk";
import { areaOf } from "./area.ts";
import { FILL_INPUTS, FILL_KNOBS, fill, formatOf } from "./fill.ts";
import { fillGlyphs, inkOf } from "./text/ink.ts";
import { withVariables } from "./text/message.ts";
import type * as Typesetter from "./text/typesetter.ts";

const SAFE_AREA: Box = [0.05, 0.05, 0.95, 0.95];
const LONGEST_MESSAGE = 10_000;
const MOST_LISTED = 10;

/** It is built apart, beside its fonts, so that only a comp with Text pays for loading it. */
export const loadTypesetter = (): Promise<typeof Typesetter> =>
  import(/* @vite-ignore */ new URL("text/typesetter.js", import.meta.url).href);

function describeMissing(characters: readonly string[]): string {
  const named = characters.slice(0, MOST_LISTED).map((character) => {
    const code = `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
    return /\p{C}/u.test(character) ? code : `${character} (${code})`;
  });
  const rest = characters.length > MOST_LISTED ? ` and ${characters.length - MOST_LISTED} more` : "";
  return `no font has ${named.join(", ")}${rest}, so a box is drawn. Set "font" to a file that has the script`;
}

export const Text = defineOp({
  name: "Text",
  doc:
    "Draws text, wrapped to a box. Noto Sans comes with Bipack, so every machine agrees. It covers Latin, Greek, " +
    "Cyrillic, Chinese, Japanese, Korean, Arabic, Hebrew, Devanagari and Thai. A character that no font has gives a " +
    "warning.",
  kind: "merge",
  inputs: FILL_INPUTS,
  knobs: {
    message: knob.text("", {
      multiline: true,
      doc:
        "Up to 10,000 characters. ${frame} is the frame, and ${frame:4} pads it to four digits. ${NAME} is a " +
        "variable, or else the input's metadata, such as ${timecode}. There are also ${comp.name}, ${date}, ${user}, " +
        "${first}, ${last}, ${fps}, ${file}, and knobs such as ${Blur1.size}. $${ draws ${.",
    }),
    font: knob.file("", { doc: "A TrueType, OpenType or WOFF2 file. Noto Sans fills in whatever it lacks." }),
    size: knob.number(50, { min: 0, max: 100_000, slider: [8, 300], doc: "The height of the font's em, in pixels." }),
    weight: knob.number(400, {
      min: 1,
      max: 1000,
      slider: [100, 900],
      doc: "400 is regular and 700 is bold. Only a variable font, such as Noto Sans, follows it.",
    }),
    leading: knob.number(0, { slider: [-0.5, 1], doc: "More space between lines, as a part of the size." }),
    box: knob.box(null, { doc: "Where the text is set. It may overflow. By default, the format less a 5% margin." }),
    xjustify: knob.choice("left", ["left", "center", "right"], { doc: "Where each line lies across the box." }),
    yjustify: knob.choice("top", ["top", "center", "bottom"], { doc: "Where the lines lie up the box." }),
    ...FILL_KNOBS,
  },
  handles: [{ kind: "box", box: "box", auto: SAFE_AREA }],
  samples: [
    { message: "Dusk 夕暮れ\nframe ${frame:4}", size: 34, weight: 700, xjustify: "center", yjustify: "center" },
    { message: "Wrap ünï שלום", size: 9.5, box: [-3, 1, 30, 20], xjustify: "right", yjustify: "bottom", invert: true },
  ],
  stages: [fillGlyphs],
  async describe(context) {
    const { inputs, knobs, files, log } = context;
    const text = await withVariables(knobs.message, "message", context, inputs.in?.metadata ?? {});
    if (text.length > LONGEST_MESSAGE)
      throw new OpError(`the message has ${text.length} characters, over the limit of 10,000`, { knob: "message" });
    const font = knobs.font === "" ? undefined : { path: knobs.font, stamp: files.identify(knobs.font)?.stamp };
    if (font && font.stamp === undefined)
      throw new FileError(font.path, 'no such file. "font" names a font file; left empty, it is Noto Sans');

    const format = formatOf(context);
    const { typeset } = await loadTypesetter();
    const box = areaOf(knobs.box, format, SAFE_AREA);
    const { page, missing } = await typeset(text, { ...knobs, font, box, pixelAspect: format.pixelAspect });
    if (missing.length > 0) log.warn(describeMissing(missing));
    return fill(context, (blank, pixelSize) =>
      blank.compute(fillGlyphs, { page, pixelSize }, { box: inkOf(page, pixelSize), channels: ["A"] }),
    );
  },
});
