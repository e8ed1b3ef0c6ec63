// Bundle adjustment: moves the cameras, the points and the lens together until the points' pictures lie on the tracks.
import { range, sum } from "../statistics.ts";
import { type Model, movedView, USUAL_FOCAL } from "./model.ts";
import { type Member, PER_VIEW, ReducedSystem } from "./reduced-system.ts";
import { MOVE, Sighting, ZOOM } from "./sighting.ts";
import { pointOf } from "./triangulate.ts";

/** What may change, besides the cameras' places and the points. */
export interface Freedom {
  readonly focal?: boolean;
  readonly distortion?: boolean;
  /** Each frame has a focal length of its own. */
  readonly zoom?: boolean;
}

export interface Adjustment extends Freedom {
  /** The first and last view that may move: by default, all that are solved. The lens may change only with all. */
  readonly span?: readonly [number, number];
  readonly steps: number;
  readonly checkCancelled: () => void;
}

/** The weight that holds an unknown where it is. */
const HELD = 1e30;
const LIGHT_DAMPING = 1e-8;
/** A step that gains less than this share of the loss is the last. */
const SETTLED = 2e-4;

/** The tracks hardly notice these pulls towards an ordinary lens, unless they leave the lens open. */
function lensPulls({ focal, distortion, noise, shot }: Model): { offset: number; weight: number }[] {
  return [
    { offset: Math.log(focal / (USUAL_FOCAL * shot.width)), weight: (noise / 0.2) ** 2 },
    { offset: distortion, weight: (noise / 0.02) ** 2 },
  ];
}

const zoomPull = ({ noise }: Model): number => (noise / 0.2) ** 2;

class Adjuster {
  private readonly members: readonly Member[];
  private readonly first: number;
  private readonly last: number;

  constructor(
    private readonly model: Model,
    private readonly freedom: Freedom,
    span?: readonly [number, number],
  ) {
    [this.first, this.last] = span ?? [model.views.findIndex(Boolean), model.views.findLastIndex(Boolean)];
    const seen = new Set(range(this.first, this.last).flatMap((index) => model.shot.seen[index]!));
    this.members = [...seen]
      .filter((track) => model.isUsed(track))
      .map((track) => ({ track, indices: model.viewsOf(track) }))
      .filter(({ indices }) => indices.length > 1);
  }

  lossOf(model: Model): number {
    const sighting = new Sighting(model);
    const lossOf = ({ track, indices }: Member): number =>
      Math.max(0.5, indices.length - (model.isTripod ? 1 : 1.5)) *
      model.lossOf(sighting.meanSquare(track, indices, model.points[track]!));
    const ofLens = sum(lensPulls(model).map(({ offset, weight }) => weight * offset ** 2));
    const ofZoom = zoomPull(model) * sum(model.views.map((view) => (view?.zoom ?? 0) ** 2));
    return sum(this.members.map(lossOf)) + ofLens + ofZoom;
  }

  refitPoints(model: Model): void {
    const sighting = new Sighting(model);
    for (const { track, indices } of this.members) model.points[track] = pointOf(model, sighting, track, indices);
  }

  systemWith(damping: number): ReducedSystem {
    const { model, freedom } = this;
    const system = new ReducedSystem(model, this.members, this.first, this.last, damping);
    const { matrix, side } = system;
    for (const index of range(this.first, this.last)) {
      const start = (index - this.first) * PER_VIEW;
      for (let own = 0; own < ZOOM; own++)
        matrix.add(start + own, start + own, own >= MOVE && model.isTripod ? HELD : 1e-3);
      matrix.add(start + ZOOM, start + ZOOM, freedom.zoom ? zoomPull(model) : HELD);
      side[start + ZOOM]! -= zoomPull(model) * (model.views[index]?.zoom ?? 0);
    }
    lensPulls(model).forEach(({ offset, weight }, own) => {
      const isFree = own === 0 ? freedom.focal : freedom.distortion;
      matrix.add(system.lens + own, system.lens + own, isFree ? weight : HELD);
      side[system.lens + own]! -= weight * offset;
    });
    return system;
  }

  /** The model after one step of Levenberg and Marquardt. */
  stepped(damping: number): Model | undefined {
    const system = this.systemWith(damping);
    const step = system.side;
    if (!system.matrix.solve(step)) return undefined;
    const { freedom, first } = this;
    const next = this.model.copy();
    for (const index of range(first, this.last)) {
      const view = next.views[index];
      const moved = view && movedView(view, step, (index - first) * PER_VIEW);
      next.views[index] = moved && (freedom.zoom ? moved : { ...moved, zoom: view.zoom });
    }
    if (freedom.focal) next.focal *= Math.exp(step[system.lens]!);
    if (freedom.distortion) next.distortion += step[system.lens + 1]!;
    system.pointsAfter(step).forEach((point, member) => {
      next.points[this.members[member]!.track] = point;
    });
    return next;
  }
}

export function adjust(model: Model, options: Adjustment): void {
  const adjuster = new Adjuster(model, options, options.span);
  let [loss, damping] = [adjuster.lossOf(model), LIGHT_DAMPING];
  for (let count = 0; count < options.steps && damping < 100; count++) {
    options.checkCancelled();
    const next = adjuster.stepped(damping);
    let gain = next ? loss - adjuster.lossOf(next) : Number.NaN;
    if (next && gain < 0) {
      // Along a curved valley, as between a long lens and its distance, a good step leaves only the points behind.
      adjuster.refitPoints(next);
      gain = loss - adjuster.lossOf(next);
    }
    if (!(gain > 0)) {
      if (-gain < SETTLED * loss) return;
      damping *= 30;
      continue;
    }
    Object.assign(model, next);
    if (gain < SETTLED * loss && damping <= LIGHT_DAMPING) return;
    [loss, damping] = [loss - gain, Math.max(LIGHT_DAMPING / 100, damping / 10)];
  }
}

/** The standard deviation of the focal length's logarithm, if the errors of all tracks at all frames were independent. */
export function focalDeviation(model: Model): number {
  const { matrix, side, lens } = new Adjuster(model, { focal: true, distortion: true }).systemWith(1e-11);
  side.fill(0)[lens] = 1;
  return matrix.solve(side) ? model.noise * Math.sqrt(side[lens]!) : Number.POSITIVE_INFINITY;
}
