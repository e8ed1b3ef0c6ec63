import { type Box, boxes } from "bipack/sdk";
import { BLOCK_BITS, type Canvas, easel } from "./canvas.ts";
import { cover } from "./coverage.ts";
import { type Figure, reduced } from "./figure.ts";
import { depthOf, drawPatch } from "./patch.ts";
import { SPOKE } from "./rim.ts";

const FAINTEST = 1e-6;
/** A feather that leaves the outline by less than this share of its length grazes it. */
const GRAZING = 0.25;
const MAGNIFICATION = 8;

const closeUpOf = easel();

const smooth = (strength: number): number => strength * strength * (3 - 2 * strength);

/** In the pixels that the outline cuts, samples the feather in the middle of the part that it lies on. */
function drawOutline({ box, matte, own, touched }: Canvas, rim: Float64Array, at: number, grazed: Set<number>): void {
  const ax = rim[at]!;
  const ay = rim[at + 1]!;
  const bx = rim[at + SPOKE]!;
  const by = rim[at + SPOKE + 1]!;
  const ex = bx - ax;
  const ey = by - ay;
  const bottom = Math.min(ay, by);
  const top = Math.max(ay, by);
  if (ex === 0 && ey === 0) return;
  const depth = depthOf(rim, at, at);
  const deepening = depthOf(rim, at, at + SPOKE) - depth;
  const pullX = rim[at + SPOKE + 2]! - rim[at + 2]!;
  const pullY = rim[at + SPOKE + 3]! - rim[at + 3]!;
  for (let y = Math.max(box[1], Math.floor(bottom)); y < box[3] && y <= top; y++) {
    const from = ey === 0 ? ax : ax + ((Math.max(y, bottom) - ay) / ey) * ex;
    const to = ey === 0 ? bx : ax + ((Math.min(y + 1, top) - ay) / ey) * ex;
    for (let x = Math.max(box[0], Math.floor(Math.min(from, to))); x < box[2] && x <= Math.max(from, to); x++) {
      const pixel = (y - box[1]) * (box[2] - box[0]) + x - box[0];
      const covered = matte[pixel]!;
      if (covered === 0 || covered === 1) continue;
      const u = Math.max(0, Math.min(1, ((x + 0.5 - ax) * ex + (y + 0.5 - ay) * ey) / (ex * ex + ey * ey)));
      const reach = depth + u * deepening;
      const squared = (rim[at + 2]! + u * pullX) ** 2 + (rim[at + 3]! + u * pullY) ** 2;
      if (squared > 1 && reach * reach < GRAZING * GRAZING * squared) grazed.add(pixel);
      const strength = Math.max(FAINTEST, 1 - (reach > 0 ? 1 - covered : covered) / 2 / Math.abs(reach));
      if (strength > Math.abs(own[pixel]!)) own[pixel] = Math.sign(reach) * strength;
      touched[pixel >> BLOCK_BITS] = 1;
    }
  }
}

function resolve({ box, matte, outward, inward, own, touched }: Canvas): void {
  const count = boxes.area(box);
  for (let block = 0; block << BLOCK_BITS < count; block++) {
    if (touched[block] === 0) continue;
    touched[block] = 0;
    const end = Math.min(count, (block + 1) << BLOCK_BITS);
    for (let pixel = block << BLOCK_BITS; pixel < end; pixel++) {
      let value = matte[pixel]!;
      const cut = own[pixel]!;
      if (cut !== 0) value += cut > 0 ? (1 - value) * smooth(cut) : -value * smooth(-cut);
      // Where a feather is pulled askew the two kinds overlap, and cancel, so that its flank is soft too.
      const pull = smooth(outward[pixel]!) - smooth(inward[pixel]!);
      matte[pixel] = value + pull * (pull > 0 ? 1 - value : value);
      outward[pixel] = 0;
      inward[pixel] = 0;
      own[pixel] = 0;
    }
  }
}

function isNear(box: Box, rim: Float64Array, at: number): boolean {
  const reach = Math.max(Math.abs(rim[at + 3]!), Math.abs(rim[at + SPOKE + 3]!));
  const y = rim[at + 1]!;
  const nextY = rim[at + SPOKE + 1]!;
  return Math.max(y, nextY) + reach >= box[1] && Math.min(y, nextY) - reach <= box[3];
}

/** Gives the pixels that the outline cuts where a feather grazes it. */
function drawRim(canvas: Canvas, rim: Float64Array): Set<number> {
  const grazed = new Set<number>();
  for (let at = 0; at + SPOKE < rim.length; at += SPOKE)
    if (isNear(canvas.box, rim, at)) drawOutline(canvas, rim, at, grazed);
  for (let at = 0; at + SPOKE < rim.length; at += SPOKE) if (isNear(canvas.box, rim, at)) drawPatch(canvas, rim, at);
  resolve(canvas);
  return grazed;
}

/** Turns the hard coverage in `matte` into the feathered one. */
export function soften(canvas: Canvas, figure: Figure): void {
  const grazed = drawRim(canvas, figure.rim);
  if (grazed.size === 0) return;
  // The whole falloff may lie within such a pixel, where one sample would leave a speck.
  const { polygon, rim } = reduced(figure, 1 / MAGNIFICATION);
  const width = boxes.width(canvas.box);
  for (const pixel of grazed) {
    const x = (canvas.box[0] + (pixel % width)) * MAGNIFICATION;
    const y = (canvas.box[1] + Math.floor(pixel / width)) * MAGNIFICATION;
    const closeUp = closeUpOf([x, y, x + MAGNIFICATION, y + MAGNIFICATION]);
    cover(polygon, closeUp.box, closeUp.matte);
    drawRim(closeUp, rim);
    canvas.matte[pixel] = closeUp.matte.reduce((sum, value) => sum + value) / MAGNIFICATION ** 2;
  }
}
