// The colour that an eyedropper finds in a box of the viewed picture.
import { nodeAt } from "../../../comp/document/document.ts";
import { findOp } from "../../../comp/document/op-lookup.ts";
import { type Box, boxes } from "../../../sdk/box.ts";
import { channels } from "../../../sdk/channels.ts";
import type { Color, XY } from "../../../sdk/knobs.ts";
import type { Samples } from "../../../server/viewer-protocol.ts";
import { request } from "../../connection/index.ts";
import {
  type Eyedropper,
  getCatalog,
  getComp,
  inputNode,
  knobValue,
  type NodeImage,
  useEngine,
} from "../../store/index.ts";
import { askLanding } from "../feed/landings.ts";
import { Mapping } from "../mapping/mapping.ts";
import { findSnapshot } from "../snapshots.ts";
import { boxBetween, drawnBox, pixelAt, probeOf, type Subject } from "./place.ts";

/** Along each side of a box that is traced back to an input. */
const MOST_SAMPLES = 128;

/** A colour with its frame, or why there is none, for the artist. */
export type Picked = { readonly color: Color; readonly frame: number } | { readonly refusal: string };

const colorOf = (values: Samples, names: readonly (string | null)[]): Color =>
  names.map((name, part) => (name === null ? Number(part === 3) : Number(values[name]))) as unknown as Color;

function samplesOf(box: Box): XY[] {
  function along(start: number, length: number): number[] {
    const count = Math.min(length, MOST_SAMPLES);
    return Array.from({ length: count }, (_, at) => start + Math.floor(((at + 0.5) * length) / count) + 0.5);
  }
  return along(box[1], boxes.height(box)).flatMap((y) => along(box[0], boxes.width(box)).map((x): XY => [x, y]));
}

/** One of the knobs that the host adds to some kinds of op. Undefined if the node has none of that name. */
function hostKnob(node: string, knob: string, frame: number): unknown {
  const stored = nodeAt(getComp(), node);
  return stored && findOp(getCatalog(), stored)?.knobs[knob]?.host && knobValue(node, knob, frame);
}

/** The colour channels that a node works on, and their alpha. Of several layers, the viewed one counts. */
function channelsSeenBy(node: string, frame: number, input: NodeImage, viewedLayer: string): (string | null)[] {
  const selection = hostKnob(node, "channels", frame) as string | undefined;
  const layers = channels.select(selection ?? "rgb", input.channels).map(channels.layerOf);
  const coloured = layers.filter((layer) => input.channels.includes(`${layer}.R`));
  const layer = [viewedLayer, ...(layers.includes("") ? [] : coloured)].find((each) => coloured.includes(each));
  const colours = [..."RGB"].map((part) => (layer === undefined ? part : `${layer}.${part}`));
  return [...colours, [`${layer}.A`, "A"].find((name) => input.channels.includes(name)) ?? null];
}

/** What `node` gets at its main input, or what it gives, in the pixels that show inside `box`. */
async function pickFromNode(node: string, side: "input" | "output", subject: Subject, box: Box): Promise<Picked> {
  const source = side === "input" ? inputNode(getComp(), node) : node;
  const image = source === undefined ? undefined : useEngine.getState().status.get(source)?.image;
  if (source === undefined || !image) return { refusal: `${node} has no ${side} to pick from.` };
  if (findSnapshot(subject.node)) return { refusal: `That side is a snapshot, and not the ${side} of ${node}.` };
  const landing = await askLanding(node, subject.node, subject.frame);
  const { fault, legs, frame } = (side === "input" && landing.ofInput) || landing;
  if (fault) return { refusal: `${node} cannot pick through ${fault.node}: ${fault.message}. View ${node} to pick.` };

  const [mapping, picture] = [new Mapping({ legs }), boxes.union(boxes.ofFormat(image.format), image.box)];
  const pixels = samplesOf(box)
    .flatMap((place) => [mapping.shownAt(place)].filter((found) => found !== undefined).map(pixelAt))
    .filter((pixel) => boxes.contains(picture, boxBetween(pixel)));
  if (pixels.length === 0) return { refusal: `That is outside the ${side} of ${node}. Pick inside its picture.` };
  const around = pixels.reduce((all, pixel) => boxes.union(all, boxBetween(pixel)), boxes.empty);
  const names = channelsSeenBy(node, landing.frame, image, subject.picture.spec.look.layer ?? "");
  const asked = { node: source, frame, box: around, pixels, channels: names.filter((name) => name !== null) };
  const [red, green, blue, alpha] = colorOf(await request("probe", asked), names);
  const isDivided = alpha > 0 && hostKnob(node, "unpremult", landing.frame);
  const coverage = isDivided ? alpha : 1;
  return { color: [red / coverage, green / coverage, blue / coverage, alpha], frame: landing.frame };
}

/** The mean of what is shown inside `wanted` or, if the asker names a node, of what that gets or gives there. */
export async function pickColor(subject: Subject, wanted: Box, { inputOf, pixelsOf }: Eyedropper): Promise<Picked> {
  const box = boxes.intersect(wanted, drawnBox(subject.picture));
  if (boxes.isEmpty(box)) return { refusal: "That is outside the picture. Pick inside it." };
  if (inputOf !== undefined) return pickFromNode(inputOf, "input", subject, box);
  if (pixelsOf !== undefined) return pickFromNode(pixelsOf, "output", subject, box);
  return { color: colorOf(await request("probe", probeOf(subject, box)), subject.picture.shown), frame: subject.frame };
}
