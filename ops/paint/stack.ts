import { type Box, boxes, type Image, type PixelFunction } from "bipack/sdk";
import { type Drawing, drawStage, PAINTED } from "./draw.ts";
import { INPUT, roundedOut, SO_FAR } from "./mark.ts";
import { type Run, runOf, runsOf, STRIP_ROWS } from "./runs.ts";

export interface Painting extends Omit<Drawing, "painted"> {
  readonly channels: readonly string[];
  /** The pictures that the marks copy from, by name, but for the input and the picture so far. */
  readonly sources: ReadonlyMap<string, Image>;
}

/** The picture so far, within a box. */
interface Patch {
  readonly image: Image;
  readonly box: Box;
}

function draw(input: Image, before: Patch | undefined, run: Run, box: Box, painting: Painting): Patch {
  const { marks, isBestUncut } = run;
  const { bounds, colours, matte, channels, sources } = painting;
  const inputs: Record<string, Image> = before ? { [PAINTED]: before.image } : {};
  for (const { source } of marks)
    if (source && source.name !== SO_FAR && source.name !== INPUT) inputs[source.name] ??= sources.get(source.name)!;
  const params = { marks, bounds, painted: before?.box ?? boxes.empty, colours, matte };
  // Strips then hold whole cells.
  const options = { inputs, channels, box: roundedOut(box), rows: isBestUncut ? "all" : STRIP_ROWS } as const;
  return { image: input.compute(drawStage, params, options), box };
}

const paste: PixelFunction<{ box: Box; channels: readonly string[] }, "in" | "patch"> = (
  { in: under, patch },
  { box: [left, bottom, right, top], channels },
  { x, y },
) => {
  const isInside = x.ge(left).and(x.lt(right)).and(y.ge(bottom)).and(y.lt(top));
  return Object.fromEntries(channels.map((name) => [name, isInside.select(patch.channel(name), under.channel(name))]));
};

function pasted(under: Image, patch: Patch | undefined, channels: readonly string[]): Image {
  if (!patch) return under;
  const box = boxes.union(under.box, patch.box);
  if (boxes.contains(patch.box, box))
    return under.shuffle(
      Object.fromEntries(channels.map((name) => [name, [patch.image.with({ box }), name] as const])),
    );
  return under.map(paste, { box: patch.box, channels }, { inputs: { patch: patch.image }, box });
}

/**
 * The input with the marks drawn on it. The runs are boxed to what has been painted, and the rest passes through. The
 * last mark, which may still be growing under the pointer, has a stage and a box to itself.
 */
export function paint(input: Image, painting: Painting): Image {
  const { marks, channels } = painting;
  const last = marks.at(-1);
  if (!last) return input;
  let settled: Patch | undefined;
  for (const run of runsOf(marks.slice(0, -1), boxes.area(boxes.ofFormat(input.format))))
    settled = draw(input, settled, run, boxes.union(settled?.box ?? boxes.empty, run.box), painting);
  return pasted(pasted(input, settled, channels), draw(input, settled, runOf([last]), last.box, painting), channels);
}
