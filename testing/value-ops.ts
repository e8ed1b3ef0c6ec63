import {
  type Box,
  boxes,
  defineBundle,
  defineOp,
  defineStage,
  defineValueStage,
  type Image,
  knob,
  OpError,
  port,
} from "bipack/sdk";

// Ops that use values as a stranger's plugin would, for the engine's tests.

const inputs = { in: port.image() };

const sumOfRed = defineValueStage({
  strip: ({ inputs: { in: tile } }) => tile.plane("R").reduce((sum, red) => sum + red, 0),
  compute: ({ strips }) => strips.reduce((sum, strip) => sum + strip, 0),
});

const quotient = defineValueStage<{ sum: number; count: number }, number>({
  compute: ({ params: { sum, count } }) => sum / Math.max(1, count),
});

const subtract = defineStage<{ amount: number }>({
  compute({ params: { amount }, inputs: { in: tile }, output }) {
    output.write(
      "R",
      tile.plane("R").map((red) => red - amount),
    );
  },
});

function centred(image: Image): Image {
  const sum = image.computeValue(sumOfRed, undefined, { channels: ["R"] });
  const amount = image.computeValue(quotient, { sum, count: boxes.area(image.box) });
  return image.compute(subtract, { amount }, { channels: ["R"] });
}

const Centre = defineOp({
  name: "Centre",
  doc: "Takes the mean of red from red.",
  inputs,
  knobs: { preview: knob.boolean(false, { doc: "Lets a zoomed-out viewer measure the small picture." }) },
  stages: [sumOfRed, quotient, subtract],
  describe: ({ inputs: { in: image }, knobs }) =>
    knobs.preview ? centred(image).withPreview(image, centred) : centred(image),
});

const firstRed = defineValueStage<undefined, number, number>({
  strip: ({ inputs: { in: tile } }) => tile.plane("R")[0]!,
  compute: ({ strips }) => Math.round(strips[0]!) % 1000 || 0,
});

const slide = defineStage<{ by: number }>({
  needs: ({ params: { by }, output }) => ({ in: { box: boxes.move(output.box, 0, -by) } }),
  compute({ inputs: { in: tile }, output }) {
    for (const channel of output.channels) output.write(channel, tile.plane(channel));
  },
});

const CORNER: Box = [0, 0, 1, 1];

const Slide = defineOp({
  name: "Slide",
  doc: "Moves the image up within its box, by the red of the other input's corner.",
  inputs: { in: port.image(), by: port.image() },
  stages: [firstRed, slide],
  describe: ({ inputs: { in: image, by } }) =>
    image.compute(slide, { by: by.computeValue(firstRed, undefined, { box: CORNER, channels: ["R"] }) }),
});

type Tables = Map<string, { numbers: Float64Array }>;

const halves = defineValueStage<{ length: number }, Tables>({
  compute: ({ params: { length } }) =>
    new Map([["halves", { numbers: new Float64Array(length).map((_, index) => index / 2) }]]),
});

const lookUp = defineStage<{ tables: Tables }>({
  compute({ params: { tables }, output }) {
    const { numbers } = tables.get("halves")!;
    if (!(numbers.buffer instanceof SharedArrayBuffer)) throw new Error("the table was copied");
    output.plane("R").fill(numbers.at(-1)!);
  },
});

const LastOfTable = defineOp({
  name: "LastOfTable",
  doc: "Fills red with the last entry of a large table.",
  inputs,
  knobs: { length: knob.integer(100, { min: 1, doc: "The table's entries." }) },
  stages: [halves, lookUp],
  describe: ({ inputs: { in: image }, knobs: { length } }) =>
    image.compute(lookUp, { tables: image.computeValue(halves, { length }) }, { channels: ["R"] }),
});

const FAULTS = ["none", "strip", "compute", "function", "endless", "nested", "swapped", "unlisted"] as const;

const faulty = defineValueStage<{ fault: string }, number, number>({
  strip({ params: { fault }, checkCancelled, log }) {
    if (fault === "strip") throw new OpError("the strip failed");
    if (fault === "endless") log.info("started");
    while (fault === "endless") checkCancelled();
    return 0;
  },
  compute({ params: { fault } }) {
    if (fault === "compute") throw new OpError("the combining failed");
    return fault === "function" ? (Math.sin as never) : 0;
  },
});

const Faulty = defineOp({
  name: "Faulty",
  doc: "Misuses a value.",
  inputs,
  knobs: { fault: knob.choice("none", FAULTS, { doc: "How." }) },
  stages: [faulty, subtract],
  describe({ inputs: { in: image }, knobs: { fault } }) {
    if (fault === "swapped") return image.compute(faulty as never, { fault });
    const value = image.computeValue(fault === "unlisted" ? { ...faulty } : faulty, { fault });
    return image.compute(subtract, { amount: fault === "nested" ? ([value] as never) : value }, { channels: ["R"] });
  },
});

export default defineBundle({ name: "values", version: "1.0.0", ops: [Centre, Slide, LastOfTable, Faulty] });
