import { type Matrix, matrices } from "bipack/sdk";
import type { Loss } from "../losses.ts";
import { align } from "./align.ts";
import type { Comparison } from "./comparison.ts";
import { apart, landingIn, middleOf, scaleAt } from "./geometry.ts";
import { FARTHEST_SEARCH, type Picture } from "./picture.ts";
import { search } from "./search.ts";
import { FEWEST_CELLS, type Template } from "./template.ts";

export interface Found {
  /** From the template's pixels to the picture's. */
  readonly pose: Matrix;
  readonly match: number;
  /** The error to expect at the worst place of the shapes that is in the frame, in pixels. */
  readonly doubt: number;
}

export type Sighting = Found | { readonly lost: Loss };

/** The share of what is in view that must agree where the plane was expected, and of all of it anywhere else. */
const [LEAST_MATCH, LEAST_AGREED_ELSEWHERE] = [0.25, 0.45];
/** No other place is tried while the match stays this near to the last frame's. */
const AS_GOOD = 0.9;
/** A place must agree this much better than another to count as the only one. */
const CLEARLY_BETTER = 1.12;
const NEAR_SEARCH = 40;
/** In pixels. Beyond this, a pose is no better than a guess. */
const MOST_DOUBT = 3;
/** How much the doubt counts at places outside the frame. Other things on the plane may follow its motion. */
const BEYOND_FRAME = 0.5;

/** Follows a template from frame to frame, in one direction. */
export class Follower {
  private before: Matrix | undefined;
  private lastMatch = 1;
  private isLost = false;
  /** The last pose in which most of the plane showed. Those at the edge of the frame are poor ones to search with. */
  private lastWhole: Matrix;

  /** `freedoms` are those that the artist wants measured. */
  constructor(
    private readonly template: Template,
    private last: Matrix,
    private readonly freedoms: readonly Matrix[],
  ) {
    this.lastWhole = last;
  }

  step(picture: Picture): Sighting {
    const found = this.isLost ? this.findAgain(picture) : this.keepUp(picture);
    const sighting = typeof found === "string" ? { lost: found } : this.judged(found, picture);
    if (typeof found !== "string" && "pose" in sighting) {
      this.before = this.isLost ? undefined : this.last;
      [this.last, this.lastMatch] = [found.pose, found.match];
      if (found.agreed > 0.6) this.lastWhole = found.pose;
    }
    this.isLost = "lost" in sighting;
    return sighting;
  }

  /** The pose that its first one roughly stands for, if the plane is plainly there. */
  snap(picture: Picture): Matrix | undefined {
    const found = this.keepUp(picture);
    const isSure =
      typeof found !== "string" && found.match > LEAST_AGREED_ELSEWHERE && "pose" in this.judged(found, picture);
    return isSure ? found.pose : undefined;
  }

  /** Where it would be if it moved on as it last did. */
  private get expected(): Matrix {
    const back = this.before && matrices.invert(this.before);
    const ahead = back ? matrices.chain(this.last, back, this.last) : this.last;
    return scaleAt(ahead, middleOf(this.template.box)) > 0 ? ahead : this.last;
  }

  private keepUp(picture: Picture): Comparison | Loss {
    const { template, expected, last } = this;
    let near = align(template, picture, expected);
    if (near.match >= AS_GOOD * Math.max(this.lastMatch, 0.8)) return near;
    const unmoved = expected === last ? near : align(template, picture, last);
    if (unmoved.agreed > CLEARLY_BETTER * near.agreed) near = unmoved;

    const elsewhere = this.onlyPlace(picture, last, near.match < LEAST_MATCH ? FARTHEST_SEARCH : NEAR_SEARCH);
    if (typeof elsewhere !== "string" && elsewhere.agreed > CLEARLY_BETTER * near.agreed) return elsewhere;
    if (near.match >= LEAST_MATCH) return near;
    if (elsewhere === "ambiguous") return elsewhere;
    return this.whyUnseen(picture, expected, near);
  }

  private findAgain(picture: Picture): Comparison | Loss {
    return this.onlyPlace(picture, this.lastWhole, FARTHEST_SEARCH);
  }

  /** The one place where much of the plane shows, with nothing to go by but its look. */
  private onlyPlace(picture: Picture, pose: Matrix, reach: number): Comparison | Loss {
    const { template } = this;
    const found = search(template, picture, pose, reach).map((guess) => align(template, picture, guess));
    const [best, ...others] = found.sort((a, b) => b.agreed - a.agreed);
    if (!best || best.agreed < LEAST_AGREED_ELSEWHERE) return "changed";
    const isRival = (other: Comparison): boolean =>
      other.agreed * CLEARLY_BETTER > best.agreed && apart(other.pose, best.pose, template.spots) > 3 * best.step;
    return others.some(isRival) ? "ambiguous" : best;
  }

  private whyUnseen(picture: Picture, pose: Matrix, near: Comparison): Loss {
    const { spots } = this.template;
    if (landingIn(picture.box, pose, spots).length < spots.length / 3) return "outside";
    return near.seen < 1 / 3 ? "matte" : "changed";
  }

  private judged(found: Comparison, picture: Picture): Sighting {
    const { pose, match, agreeingCells } = found;
    const { spots } = this.template;
    const inView = landingIn(picture.box, pose, spots);
    const doubt = found.doubtAt(inView, this.freedoms);
    if (agreeingCells >= FEWEST_CELLS - 1 && doubt <= MOST_DOUBT) {
      const isWhole = inView.length === spots.length;
      const beyond = isWhole ? 0 : BEYOND_FRAME * found.doubtAt(spots, this.freedoms);
      return { pose, match, doubt: Math.min(MOST_DOUBT, Math.max(doubt, beyond || 0)) };
    }
    const why = this.whyUnseen(picture, pose, found);
    return { lost: why === "changed" && match > 0.5 ? "plain" : why };
  }
}
