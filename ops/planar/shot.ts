import { type Format, type Matrix, matrices, OpError, type XY } from "bipack/sdk";
import type { Item } from "../roto/shapes.ts";
import { Follower, type Sighting } from "./match/follower.ts";
import { Picture } from "./match/picture.ts";
import { type Template, templateOf } from "./match/template.ts";
import { freedomsOf, type Model } from "./models.ts";
import { type Drawn, maskOf } from "./region.ts";
import { between, type Key } from "./surface.ts";

interface Scanned {
  readonly frame: number;
  readonly job: Format;
  readonly strips: readonly Float32Array[];
  readonly knobs: { readonly shapes: readonly Item[] };
}

/** What tracking needs of an execute's context. */
export interface Footage {
  readonly frames: { of(numbers: readonly number[]): AsyncIterable<Scanned> };
  readonly knobs: { readonly model: Model };
  checkCancelled(): void;
}

/** A frame at which the plane's place is known, and from which it is followed both ways. */
export interface Anchor {
  readonly frame: number;
  /** Undefined if too little of the plane shows there to follow. */
  readonly template: Template | undefined;
  /** From the reference frame to the template's, and from the template's to this one. */
  readonly toTemplate: Matrix;
  readonly pose: Matrix;
}

const pictureOf = ({ job, strips }: Scanned): Picture => new Picture(job.width, job.height, strips);

async function scannedAt({ frames }: Footage, frame: number): Promise<Scanned> {
  for await (const scanned of frames.of([frame])) return scanned;
  throw new OpError(`it is disabled at frame ${frame}, which it tracks from`);
}

function templateAt(scanned: Scanned, drawn: Drawn, motion: Matrix, footage: Footage): Template | undefined {
  const { mask, box } = maskOf({ ...drawn, format: scanned.job }, motion, footage.checkCancelled);
  return templateOf(() => pictureOf(scanned), mask, box);
}

/** The footage of one execute, and the plane that was drawn on it. */
export class Shot {
  private readonly freedoms: readonly Matrix[];

  private constructor(
    private readonly footage: Footage,
    readonly drawn: Drawn,
    private readonly template: Template,
  ) {
    this.freedoms = freedomsOf(footage.knobs.model, drawn.format.pixelAspect);
  }

  /** Undefined if the shapes hold nothing to track. */
  static async open(footage: Footage, reference: number): Promise<Shot | undefined> {
    const scanned = await scannedAt(footage, reference);
    const drawn = { shapes: scanned.knobs.shapes, frame: reference, format: scanned.job };
    const template = templateAt(scanned, drawn, matrices.identity, footage);
    return template && new Shot(footage, drawn, template);
  }

  /** Places all over the shapes, at the reference frame. */
  get spots(): readonly XY[] {
    return this.template.spots;
  }

  /** The anchor of a key or, without one, of the reference frame. */
  async anchorAt(key: Key | undefined): Promise<Anchor> {
    const { footage, drawn, template } = this;
    const { identity } = matrices;
    if (!key) return { frame: drawn.frame, template, toTemplate: identity, pose: identity };
    const { frame } = key;
    const placed = between(key.from, key.to);
    if (!placed)
      throw new OpError(`the corners of the key at frame ${frame} cross, or lie in a line`, { knob: "keys" });
    const scanned = await scannedAt(footage, frame);
    const seen = key.snap && new Follower(template, placed, this.freedoms).snap(pictureOf(scanned));
    if (seen) return { frame, template, toTemplate: identity, pose: seen };
    return { frame, template: templateAt(scanned, drawn, placed, footage), toTemplate: placed, pose: identity };
  }

  /** Follows the plane from an anchor as far as a frame. The poses that it gives start from the reference frame. */
  async follow(anchor: Anchor, end: number): Promise<Map<number, Sighting>> {
    const { template, toTemplate, pose } = anchor;
    const way = Math.sign(end - anchor.frame);
    const route = Array.from({ length: Math.abs(end - anchor.frame) }, (_, at) => anchor.frame + way * (at + 1));
    const seen = new Map<number, Sighting>([[anchor.frame, { pose, match: 1, doubt: 0 }]]);
    if (!template) for (const frame of route) seen.set(frame, { lost: "plain" });
    else {
      await this.walk(new Follower(template, pose, this.freedoms), route, seen, false);
      await this.narrowGaps(template, route, seen);
    }
    const fromReference = (each: Sighting): Sighting =>
      "pose" in each ? { ...each, pose: matrices.chain(toTemplate, each.pose) } : each;
    return new Map([...seen].map(([frame, each]) => [frame, fromReference(each)]));
  }

  /** A lost plane is found again only once much of it shows. From there it can be followed back into the gap. */
  private async narrowGaps(template: Template, route: readonly number[], seen: Map<number, Sighting>): Promise<void> {
    let gap: number[] = [];
    for (const frame of route) {
      const sighting = seen.get(frame);
      if (sighting && "lost" in sighting) gap.push(frame);
      else if (sighting && gap.length > 0) {
        await this.walk(new Follower(template, sighting.pose, this.freedoms), gap.reverse(), seen, true);
        gap = [];
      }
    }
  }

  private async walk(
    follower: Follower,
    route: readonly number[],
    seen: Map<number, Sighting>,
    stopsAtLoss: boolean,
  ): Promise<void> {
    if (route.length === 0) return;
    let firstLoss: Sighting | undefined;
    for await (const scanned of this.footage.frames.of(route)) {
      const sighting = follower.step(pictureOf(scanned));
      firstLoss = "lost" in sighting ? (firstLoss ?? sighting) : undefined;
      if (firstLoss && stopsAtLoss) return;
      seen.set(scanned.frame, firstLoss ?? sighting);
      this.footage.checkCancelled();
    }
  }
}
