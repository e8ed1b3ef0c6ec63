import { type Matrix, matrices, type XY } from "bipack/sdk";
import { project } from "../../track/fit.ts";
import { LeastSquares } from "../../track/solve.ts";
import { fillTerms, matrixOf } from "../models.ts";
import { type Blur, SHARP, tapsOf } from "./blur.ts";
import { CELL, type Cells, RESULT } from "./cells.ts";
import { levelled, middleOf, radiusOf, scaleAt, toUnits } from "./geometry.ts";
import type { Picture } from "./picture.ts";
import type { Template } from "./template.ts";

/** No cell is trusted as if its error were less than this. */
const LEAST_ERROR = 0.01;
/** A cell agrees not at all at the first likeness, and wholly from the second. */
const [UNLIKE, ALIKE] = [0.5, 0.8];
/** Holds what the picture leaves open where it was. */
const DAMPING = 1;
/** Neighbouring pixels share their grain, and neighbouring cells their faults. So many pixels count as one. */
const PIXELS_PER_SAMPLE = 12;
/** One blur never fits the whole plane, which leaves an error of about this share of its size. */
const BLUR_DOUBT = 0.12;

interface Subject {
  readonly template: Template;
  readonly cells: Cells;
  readonly picture: Picture;
}

const stepOf = ({ template, cells }: Subject, pose: Matrix): number =>
  cells.step * scaleAt(pose, middleOf(template.box));

const patchesOf = ({ cells, picture }: Subject, blur: Blur): Float32Array =>
  blur === SHARP ? cells.patches : picture.blurred(cells, tapsOf(blur, cells.step));

function cut(subject: Subject, pose: Matrix): void {
  const { origins, step } = subject.cells;
  subject.picture.cut(origins, matrices.chain(matrices.scale(step, step), pose), stepOf(subject, pose));
}

/** One level of a template, held against a picture in one pose. */
export class Comparison {
  /** Of the template's worth: the share that is in view, and the share that agrees with the picture. */
  readonly seen: number = 0;
  readonly agreed: number = 0;
  readonly agreeingCells: number = 0;
  /** It rises smoothly as the pose gets better, and so decides between poses. */
  readonly fit: number = 0;
  private readonly results: Float32Array;
  /** That of a typical cell which is not covered. */
  private readonly usualError: number;

  /** The picture's patches must have been cut in this pose. */
  private constructor(
    readonly subject: Subject,
    /** From the template's pixels to the picture's. */
    readonly pose: Matrix,
    readonly blur: Blur,
    private readonly patches: Float32Array,
  ) {
    const { worth } = subject.cells;
    this.results = subject.picture.compare(patches);
    let precision = 0;
    for (let cell = 0; cell < worth.length; cell++) {
      if (this.of(cell, RESULT.pixels) === 0) continue;
      const agreement = this.agreementOf(cell);
      this.seen += worth[cell]!;
      this.agreed += worth[cell]! * agreement;
      this.agreeingCells += agreement;
      this.fit += worth[cell]! * Math.log(1 + 0.5 / (this.of(cell, RESULT.error) + LEAST_ERROR));
      precision += worth[cell]! / (this.of(cell, RESULT.error) + LEAST_ERROR);
    }
    this.usualError = this.seen / precision;
  }

  static of(subject: Subject, pose: Matrix, blur: Blur): Comparison {
    cut(subject, pose);
    return new Comparison(subject, pose, blur, patchesOf(subject, blur));
  }

  moved(pose: Matrix): Comparison {
    cut(this.subject, pose);
    return new Comparison(this.subject, pose, this.blur, this.patches);
  }

  /** Only for the pose that was last compared, whose patches the picture still has. */
  blurred(blur: Blur): Comparison {
    return new Comparison(this.subject, this.pose, blur, patchesOf(this.subject, blur));
  }

  /** The picture's pixels to one of the level's. */
  get step(): number {
    return stepOf(this.subject, this.pose);
  }

  /** The share of what is in view that agrees. */
  get match(): number {
    return this.agreed / this.seen || 0;
  }

  /** A better pose, by one step of weighted least squares. */
  improved(freedoms: readonly Matrix[]): Matrix {
    const { box } = this.subject.template;
    const amounts = this.problem(freedoms, false).solve();
    if (!amounts) return this.pose;
    const units = toUnits(box);
    return levelled(
      matrices.chain(units, matrixOf(freedoms, amounts), matrices.invert(units)!, this.pose),
      middleOf(box),
    );
  }

  /** The error to expect at the worst of some places of the template, in the picture's pixels. */
  doubtAt(places: readonly XY[], freedoms: readonly Matrix[]): number {
    const { box } = this.subject.template;
    const [problem, units, terms] = [this.problem(freedoms, true), toUnits(box), new Float64Array(freedoms.length)];
    const doubts = places.map((place) => {
      const variances = [0, 1].map((axis) => {
        fillTerms(terms, freedoms, ...project(units, place), 1 - axis, axis);
        return problem.varianceOf(terms);
      });
      return Math.sqrt(PIXELS_PER_SAMPLE * (variances[0]! + variances[1]!)) * radiusOf(box) * scaleAt(this.pose, place);
    });
    const blurred = BLUR_DOUBT * Math.sqrt(this.blur[0] + this.blur[2]) * scaleAt(this.pose, middleOf(box));
    return Math.hypot(Math.max(0, ...doubts), blurred);
  }

  private of(cell: number, field: number): number {
    return this.results[cell * RESULT.length + field]!;
  }

  private agreementOf(cell: number): number {
    return Math.min(1, Math.max(0, (this.of(cell, RESULT.likeness) - UNLIKE) / (ALIKE - UNLIKE)));
  }

  /** With `isStrict`, it has only what is certain: the cells that agree, less the slopes that their grain makes. */
  private problem(freedoms: readonly Matrix[], isStrict: boolean): LeastSquares {
    const { step, origins, worth } = this.subject.cells;
    const [[middleX, middleY], radius] = [middleOf(this.subject.template.box), radiusOf(this.subject.template.box)];
    const [problem, terms] = [new LeastSquares(freedoms.length), new Float64Array(freedoms.length)];
    const [reach, noise] = [radius / step, isStrict ? 1 : 0];
    for (let cell = 0; cell < worth.length; cell++) {
      const error = this.of(cell, RESULT.error);
      const trust = isStrict ? this.agreementOf(cell) : Math.max(0, 1 - error / 2) ** 2;
      if (trust === 0 || this.of(cell, RESULT.pixels) === 0) continue;
      const weight = trust / (error + (isStrict ? LEAST_ERROR / 4 : this.usualError));
      const x = ((origins[2 * cell]! + CELL / 2) * step - middleX) / radius;
      const y = ((origins[2 * cell + 1]! + CELL / 2) * step - middleY) / radius;
      const xx = this.of(cell, RESULT.slopes) - noise * this.of(cell, RESULT.noise);
      const xy = this.of(cell, RESULT.slopes + 1) - noise * this.of(cell, RESULT.noise + 1);
      const yy = this.of(cell, RESULT.slopes + 2) - noise * this.of(cell, RESULT.noise + 2);
      // A cell gives one equation along each axis of its slopes. An edge has only one that counts.
      const [mean, spread] = [(xx + yy) / 2, Math.sqrt(((xx - yy) / 2) ** 2 + xy * xy)];
      const cos = spread > 0 ? Math.sqrt(Math.max(0, 0.5 + (xx - yy) / (4 * spread))) : 1;
      const sin = Math.sqrt(Math.max(0, 1 - cos * cos)) * (xy < 0 ? -1 : 1);
      for (let axis = 0; axis < 2; axis++) {
        const strength = axis === 0 ? mean + spread : mean - spread - noise * 0.03 * spread;
        if (!(strength > 1e-4)) continue;
        const u = axis === 0 ? cos : -sin;
        const v = axis === 0 ? sin : cos;
        fillTerms(terms, freedoms, x, y, u * reach, v * reach);
        const shift = (u * this.of(cell, RESULT.pull) + v * this.of(cell, RESULT.pull + 1)) / strength;
        problem.add(terms, shift, weight * strength);
      }
    }
    for (const at of freedoms.keys()) problem.pull(at, 0, (isStrict ? 1e-6 : DAMPING) * reach ** 2);
    return problem;
  }
}
