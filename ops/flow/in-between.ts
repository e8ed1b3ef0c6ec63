// A frame between two, made by moving both along their vectors. What is hidden in one of them comes from the other.
import { type Box, boxes, type Image, type PixelFunction, remap, type Value } from "bipack/sdk";
import { toUnit } from "../color/measures.ts";
import { channelsOfAll, idsOfAll } from "../merge/blend-images.ts";
import { eachChannel, imageOf, smoothed, studiedBox } from "../shared/images.ts";
import { looksOf, scaleFlow } from "./estimate.ts";
import { follow, positionsAlong } from "./follow.ts";
import { splat, UNREACHED } from "./splat.ts";

/** A frame, and the flow that leaves it. */
export interface Moving {
  readonly picture: Image;
  readonly flow: Image;
}

const lengthOf = (x: Value, y: Value): Value => x.mul(x).add(y.mul(y)).sqrt();

const mismatch: PixelFunction<undefined, "own" | "other"> = ({ own, other }) => ({
  b: own.r.sub(other.r).abs().add(own.g.sub(other.g).abs()).add(own.b.sub(other.b).abs()),
});

/** What moves unlike its surroundings is most likely in front of them. It gains up to this much, and half of it at `ODD_MOVE` pixels. */
const OF_ODDNESS = 0.25;
const ODD_MOVE = 4;
/** The surroundings, as a part of the picture's width. */
const SURROUNDINGS = 0.04;

type Ranked = "flow" | "back" | "usual" | "unlike" | "picture";

const rank: PixelFunction<{ sign: number; hasAlpha: boolean }, Ranked> = (inputs, { sign, hasAlpha }) => {
  const { flow, back, usual, unlike, picture } = inputs;
  const oddness = lengthOf(flow.r.sub(usual.r), flow.g.sub(usual.g));
  const behind = unlike.b.sub(oddness.div(oddness.add(ODD_MOVE)).mul(OF_ODDNESS));
  return {
    r: flow.r.mul(sign),
    g: flow.g.mul(sign),
    b: hasAlpha ? behind.sub(toUnit(picture.a)) : behind,
    a: lengthOf(flow.r.add(back.r), flow.g.add(back.g)),
  };
};

/** What `splat` takes. Its alpha is how far from home a pixel ends when it goes to the other frame and back. */
function ranked({ picture, flow }: Moving, other: Moving, sign: 1 | -1): Image {
  const looks = { own: looksOf(picture, flow.box), other: follow(flow, looksOf(other.picture, flow.box)) };
  const inputs = {
    flow,
    back: follow(flow, other.flow),
    usual: smoothed(flow, boxes.width(flow.box) * SURROUNDINGS),
    unlike: smoothed(imageOf(looks, mismatch), 0.7),
    picture,
  };
  return imageOf(inputs, rank, { sign, hasAlpha: picture.channels.includes("A") });
}

const fillUnreached: PixelFunction<number, "landed" | "from" | "to"> = ({ landed, from, to }, time) => {
  const isReached = landed.b.lt(UNREACHED / 2);
  return {
    r: isReached.select(landed.r, from.r.lerp(to.r, time)),
    g: isReached.select(landed.g, from.g.lerp(to.g, time)),
  };
};

/** A pixel that ends this far from home may be hidden in the other frame, and at twice as far it is. It then counts more. */
const ASTRAY = 1.2;
const OF_LONE = 100;
/** Vectors that disagree by this many pixels are wholly in doubt. */
const DOUBT = 0.3;

type Shared = "start" | "end" | "from" | "to";

/** The second frame's share in alpha, and in R how much the two frames' vectors disagree. */
const share: PixelFunction<{ time: number; box: Box }, Shared> = ({ start, end, from, to }, { time, box }) => {
  const weightOf = ({ r: x, g: y }: typeof start, astray: Value): Value => {
    const depth = x.sub(box[0]).min(y.sub(box[1])).min(box[2].sub(x)).min(box[3].sub(y));
    const lone = toUnit(astray.div(ASTRAY).sub(1));
    return toUnit(depth.add(0.5)).add(1e-4).mul(lone.mul(lone).mul(OF_LONE).add(1));
  };
  const [first, second] = [weightOf(start, from.a).mul(time.neg().add(1)), weightOf(end, to.a).mul(time)];
  return { r: toUnit(from.a.max(to.a).div(DOUBT)), a: second.div(first.add(second)) };
};

const withoutRinging: PixelFunction<readonly string[], "in" | "soft"> = ({ in: sharp, soft }, names) =>
  eachChannel(names, (name) => {
    const [low, high] = [soft.channel(name).mul(0.5), soft.channel(name).mul(2)];
    return sharp.channel(name).max(low.min(high)).min(low.max(high));
  });

/** A sharp filter keeps an in-between as crisp as its neighbours. Held near a soft one, it leaves no dark ring around a highlight. */
function followSharply(flow: Image, picture: Image): Image {
  const [soft, positions] = [follow(flow, picture), positionsAlong(flow)];
  const names = picture.channels.filter((name) => picture.roles[name] !== "id");
  const sharp = remap(picture, positions, { filter: "lanczos6", edges: "repeat" });
  return sharp.map(withoutRinging, names, { inputs: { soft }, box: positions.box });
}

const root = (value: Value): Value => value.lt(0).select(value.neg().sqrt().neg(), value.sqrt());

type Names = Readonly<Record<"all" | "ids" | "light", readonly string[]>>;

/** Where the vectors disagree, the two may show different things. Mixing square roots there keeps the brighter from being a ghost. */
const mix: PixelFunction<Names, "in" | "to" | "shares"> = ({ in: from, to, shares }, { all, ids, light }) =>
  eachChannel(all, (name) => {
    const [first, second] = [from.channel(name), to.channel(name)];
    if (ids.includes(name)) return shares.a.lt(0.5).select(first, second);
    const plain = first.lerp(second, shares.a);
    const roots = root(first).lerp(root(second), shares.a);
    return light.includes(name) ? plain.lerp(roots.mul(roots.abs()), shares.r) : plain;
  });

/** The picture at `time`, from 0 to 1, and the move of its pixels from the first frame to the second. Each flow leads to the other frame. */
export function inBetween(first: Moving, second: Moving, time: number): Moving {
  const box = boxes.union(studiedBox(first.picture), studiedBox(second.picture));
  const within = ({ picture, flow }: Moving): Moving => ({ picture: picture.with({ box }), flow: flow.with({ box }) });
  const [earlier, later] = [within(first), within(second)];
  const [from, to] = [ranked(earlier, later, 1), ranked(later, earlier, -1)];
  const flow = smoothed(imageOf({ landed: splat(from, to, time), from, to }, fillUnreached, time), 1);

  const [back, on] = [scaleFlow(flow, -time), scaleFlow(flow, 1 - time)];
  const ends = { start: positionsAlong(back), end: positionsAlong(on), from: follow(back, from), to: follow(on, to) };
  const shares = smoothed(imageOf(ends, share, { time, box }), 1.5);
  const pictures = [followSharply(back, earlier.picture), followSharply(on, later.picture)] as const;
  const all = channelsOfAll(pictures);
  const light = all.filter((name) => ["colour", "matte"].includes(first.picture.roles[name]!));
  const picture = pictures[0].map(
    mix,
    { all, ids: idsOfAll(pictures), light },
    { inputs: { to: pictures[1], shares }, box },
  );
  return { picture: picture.with({ format: first.picture.format }), flow };
}
