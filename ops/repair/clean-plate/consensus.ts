// Finds, at each pixel of a stack of aligned frames, the colour that most of them agree on. `simd/` has the maths.
import { type Box, boxes, channels, defineStage, type Image, type StageContext, wasmLoops } from "bipack/sdk";
import { blocksOf } from "../../filter/loops.ts";
import { CLEAR_SHARE } from "./clear-pixels.ts";
import bytes from "./simd/index.wasm";

/** The exports of `simd/`, where each is described. Buffers are given by their byte offsets. */
interface Loops {
  planesOfFrame(): number;
  reach(): number;
  setStack(stack: number, frames: number, planeBytes: number, scratch: number): void;
  prepare(frame: number): void;
  countSupport(): void;
  spreadSupport(frame: number, width: number, spare: number): void;
  agree(target: number): void;
}

const { loops, allocate } = wasmLoops<Loops>(bytes);

/** In the order in which the loops hold them. */
const PLANES = [...channels.RGBA, CLEAR_SHARE];
const SCRATCH_FLOATS_A_FRAME = 32;

interface Stack {
  /** Of each input, which is named by its index. */
  readonly extents: readonly Box[];
  readonly names: readonly string[];
}

const inputsTouching = ({ extents }: Stack, box: Box): string[] =>
  extents.flatMap((extent, index) => (boxes.isEmpty(boxes.intersect(extent, box)) ? [] : [String(index)]));

function agreeIn({ params, inputs, output }: StageContext<Stack>, block: Box): void {
  const { planesOfFrame, reach, setStack, prepare, countSupport, spreadSupport, agree } = loops();
  const around = boxes.grow(block, reach());
  const frames = inputsTouching(params, around);
  const [area, width] = [boxes.area(around), boxes.width(around)];
  const length = 4 * Math.ceil(area / 4);
  const { stack, result, scratch } = allocate({
    stack: frames.length * planesOfFrame() * length,
    result: PLANES.length * length,
    scratch: frames.length * SCRATCH_FLOATS_A_FRAME,
  });
  setStack(stack.byteOffset, frames.length, 4 * length, scratch.byteOffset);
  for (const [frame, name] of frames.entries()) {
    for (const [plane, channel] of PLANES.entries()) {
      const start = (frame * planesOfFrame() + plane) * length;
      if (params.names.includes(channel)) inputs[name]!.read(channel, stack.subarray(start, start + area), around);
      else stack.fill(0, start, start + area);
    }
    prepare(frame);
  }
  countSupport();
  for (const frame of frames.keys()) spreadSupport(frame, width, result.byteOffset);
  agree(result.byteOffset);

  for (const channel of output.channels) {
    for (let y = block[1]; y < block[3]; y++) {
      const start = PLANES.indexOf(channel) * length + (y - around[1]) * width + reach();
      output.write(channel, result.subarray(start, start + boxes.width(block)), [block[0], y, block[2], y + 1]);
    }
  }
}

export const consensusStage = defineStage<Stack>({
  needs({ params, output }) {
    const need = { box: boxes.grow(output.box, loops().reach()), channels: params.names };
    return Object.fromEntries(params.extents.map((_, index) => [index, need]));
  },
  compute(context): void {
    for (const block of blocksOf(context.output.box, 250, 64)) {
      context.checkCancelled();
      agreeIn(context, block);
    }
  },
});

/**
 * `frames` are as `clearPixels` gives them, and lined up. The result has the channels `names`, and a clear share that
 * is 0 where no frame shows anything.
 */
export function consensus(blank: Image, frames: readonly Image[], names: readonly string[], box: Box): Image {
  const params = { extents: frames.map((frame) => frame.box), names: [...names, CLEAR_SHARE] };
  return blank.compute(consensusStage, params, {
    inputs: Object.fromEntries(frames.entries()),
    box,
    channels: params.names,
  });
}
