import { blur, boxes, type Color, defineOp, knob, port, sizeInPixels } from "bipack/sdk";
import { dilateByDisc, discStages } from "../filter/disc-extremes.ts";
import { erode } from "../filter/filter-erode.ts";
import { fillStages } from "../repair/fill-holes.ts";
import { imageOf } from "../shared/images.ts";
import { refinedMatte } from "./refined/matte.ts";
import { applyMasks, clipMatte, differenceMatte, removeScreen, type Screen } from "./screen-pixels.ts";
import { balanceKnob } from "./spill.ts";
import { SAMPLINGS } from "./subsampling/detect.ts";
import { repairChroma, repairStages } from "./subsampling/repair.ts";

const UNIT = { min: 0, max: 1, slider: [0, 1] } as const;
/** A colour whose green is at least this share of its red is yellow. */
const YELLOW = 0.75;

const isReddishYellow = ([r, g, b]: Color): boolean => r > g && g >= YELLOW * r && g > b;

export const ChromaKeyer = defineOp({
  name: "ChromaKeyer",
  doc:
    "Keys a green or blue screen. With d(c) the screen's strongest channel minus the balance blend of the other two, " +
    "the `difference` matte is A = clamp(1 − d(pixel) / d(screen)). The `refined` one solves for A with the " +
    "subject's colour nearby. Either is then clipped, shrunk, softened and masked. " +
    "RGB is pixel − (1 − A) × screen, never below 0, and then despilled. The result is premultiplied.",
  inputs: {
    in: port.image(),
    clean: port.image({ optional: true, doc: "The empty screen, which stands in for `screen` at each pixel." }),
    inside: port.image({ optional: true, doc: "Its alpha marks what must stay solid." }),
    outside: port.image({ optional: true, doc: "Its alpha marks what must go. It wins over `inside`." }),
  },
  knobs: {
    screen: knob.color([0, 1, 0], { slider: [0, 1], doc: "The screen's colour. The eyedropper reads the input." }),
    matte: knob.choice("difference", ["difference", "refined"], {
      doc:
        "`difference` judges each pixel alone. `refined` finds the subject's colour near it, which gives true soft " +
        "edges and a solid core, and keys the screen's grain clear. It is best with a ScreenPlate in `clean`.",
    }),
    chroma: knob.choice("auto", ["auto", ...SAMPLINGS], {
      doc:
        "How the plate's colour was stored. The steps that 4:2:0 and 4:2:2 leave in edges are repaired, guided by " +
        "luma. `auto` tells from the pixels for a `refined` matte, and repairs nothing for `difference`.",
    }),
    balance: balanceKnob,
    yellow_is_green: knob.boolean(false, {
      label: "yellowish",
      doc: "Keys a yellowish screen by its green even where its red is a little stronger. Keying by red takes skin too.",
    }),
    clip_black: knob.number(0, { ...UNIT, section: "Matte", doc: "Alpha up to this becomes 0. It clears the screen." }),
    clip_white: knob.number(1, { ...UNIT, section: "Matte", doc: "Alpha from this up becomes 1. It fills holes." }),
    shrink: knob.number(0, {
      min: -10_000,
      max: 10_000,
      slider: [-10, 10],
      section: "Matte",
      doc: "How many pixels the matte's edge moves in, as in FilterErode, or Erode if `refined`. A negative number grows it.",
    }),
    soften: knob.number(0, { min: 0, slider: [0, 20], section: "Matte", doc: "Blurs the matte, as in Blur." }),
    despill: knob.number(1, {
      ...UNIT,
      section: "Colour",
      doc: "How much of the screen's light is taken off the foreground, as in Despill.",
    }),
    despill_balance: knob.number(null, {
      ...UNIT,
      section: "Colour",
      doc: "The balance for the despill alone, which changes colours and leaves the matte. Unset, it is `balance`.",
    }),
    defringe: knob.number(0, {
      ...UNIT,
      section: "Colour",
      doc:
        "Where the matte was clipped, shrunk or masked down, too much screen is subtracted, which leaves a rim of " +
        "the opposite colour. At 1, those pixels keep their colour and only become more transparent. " +
        "With a `refined` matte they always do.",
    }),
  },
  handles: [{ kind: "color", color: "screen" }],
  samples: [
    { screen: [0.2, 0.6, 0.25], clip_black: 0.2, clip_white: 0.9, defringe: 1 },
    { screen: [0.1, 0.2, 0.7], balance: 0.8, shrink: 1.5, soften: 3, despill: 0.5 },
    { screen: [0.2, 0.6, 0.25], matte: "refined", despill_balance: 0.2 },
    { screen: [0.1, 0.2, 0.7], matte: "refined", chroma: "4:2:0", shrink: 0.5 },
  ],
  buttons: {
    refine: {
      label: "Set up refined key",
      doc: "Sets `matte` to `refined`, and wires a ScreenPlate that follows `screen` to `clean`, if that is unplugged.",
      feeds: { clean: { op: "ScreenPlate", links: ["screen"] } },
      press({ knobs: { screen }, log }) {
        if (screen[0] === 0 && screen[1] === 1 && screen[2] === 0) log.warn('"screen" has yet to be picked');
        return { matte: "refined" as const, ...(isReddishYellow(screen) && { yellow_is_green: true }) };
      },
    },
  },
  stages: [...discStages, ...fillStages, ...repairStages],
  describe({ inputs, knobs, blank, log }) {
    const [r, g, b] = knobs.screen;
    if (r === g && g === b && !inputs.clean) log.warn('"screen" is grey, so nothing is keyed');
    if (isReddishYellow(knobs.screen) && !knobs.yellow_is_green && !inputs.clean) {
      log.warn('"screen" is yellow, and its red is strongest, so skin is keyed too. Try "yellow_is_green"');
    }
    const screen: Screen = {
      colour: { r, g, b },
      balance: knobs.balance,
      shareOfRed: knobs.yellow_is_green ? YELLOW : 1,
      hasClean: inputs.clean !== undefined,
    };
    const { clean = blank(), inside = blank(), outside = blank() } = inputs;
    const isRefined = knobs.matte === "refined";
    const plate = repairChroma(inputs.in, knobs.chroma === "auto" && !isRefined ? "4:4:4" : knobs.chroma);
    // Black is not the screen, so the matte is solid wherever the plate does not reach.
    const box = boxes.union(plate.box, boxes.ofFormat(plate.format));

    const raw = isRefined
      ? refinedMatte(plate, clean, screen)
      : imageOf({ plate: plate.with({ box }), clean }, differenceMatte, screen);
    const clipped = imageOf({ raw }, clipMatte, { black: knobs.clip_black, white: knobs.clip_white });
    const shrunk = isRefined ? dilateByDisc(clipped, -knobs.shrink, "repeat") : erode(clipped, knobs.shrink, "repeat");
    const shaped = blur(shrunk, sizeInPixels(knobs.soften, plate.format), "repeat");
    const matte = shaped.map(applyMasks, undefined, { inputs: { inside, outside }, box });

    const removal = {
      screen,
      isRefined,
      despill: knobs.despill,
      despillBalance: knobs.despill_balance ?? knobs.balance,
      defringe: isRefined ? 1 : knobs.defringe || null,
    };
    return plate.map(removeScreen, removal, { inputs: { clean, raw, matte }, box });
  },
});
