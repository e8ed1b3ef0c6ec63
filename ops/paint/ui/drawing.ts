import { frameOf, type Pointer, pictureShown } from "bipack/ui";
import { hasStrength, type Settings, type Stroke, type StrokePoint, strokeOf, titleOf } from "./format.ts";
import { placeOf, scaleAt } from "./geometry.ts";
import { storedStrokes, storeStrokes } from "./knob.ts";
import { lensOf } from "./lens.ts";
import { lifetimeOf } from "./lifetime.ts";
import { getPaint, hand, setPaint, spanFor, type WetStroke } from "./state.ts";
import { Thinner } from "./thinning.ts";

/** Where the preview is a good likeness, the engine rests this long between pictures, and leaves it the processor. */
const REST_MS = 120;

type Sample = Pick<Pointer, "place" | "pressure">;

/**
 * A stroke from its press to its release. It is stored as it grows, so the viewer shows its true picture, and a
 * preview covers the end that the picture lacks.
 */
export class Drawing {
  private readonly before: readonly Stroke[];
  private readonly thinner: Thinner;
  private readonly samples: StrokePoint[] = [];
  private readonly frame: number;
  private storedSamples = 0;
  private isWaiting = false;
  private isOver = false;

  constructor(
    private readonly node: string,
    private readonly settings: Settings,
    start: Sample,
  ) {
    const lens = lensOf(node);
    this.before = storedStrokes(node);
    this.frame = frameOf(node);
    this.thinner = new Thinner(scaleAt(lens.toScreen, lens.toImage(start.place)));
    const wet = { index: this.before.length, frame: this.frame, settings, samples: this.samples, shown: 0 };
    hand.set({ wet: [...hand.get().wet, wet] });
    this.add(start);
  }

  get verb(): string {
    return `${titleOf(this.settings.tool)} Stroke`;
  }

  add({ place, pressure }: Sample): void {
    if (this.thinner.isFull) return;
    const sample: StrokePoint = [...lensOf(this.node).toImage(place), pressure];
    this.samples.push(sample);
    this.thinner.add(sample);
    hand.set({ place });
  }

  /** Stores the stroke so far, and again after each picture for as long as it grows. */
  async keepStored(): Promise<void> {
    if (this.isWaiting) return;
    this.isWaiting = true;
    while (this.storedSamples < this.samples.length && !this.isOver) {
      await this.store();
      if (!hasStrength(this.settings.tool)) await new Promise((resolve) => setTimeout(resolve, REST_MS));
      // Escape takes the stroke out of the knob at once, while the drag goes on.
      this.isOver ||= storedStrokes(this.node).length <= this.before.length;
    }
    this.isWaiting = false;
  }

  finish(): void {
    this.isOver = true;
    setPaint(this.node, { lastPlace: placeOf(this.samples.at(-1)!) });
    void this.store().then(() => this.changePreview(() => []));
  }

  cancel(): void {
    this.isOver = true;
    this.changePreview(() => []);
  }

  /** It stores at once, and ends when the picture shows that. */
  private store(): Promise<void> {
    const [lifetime, shown] = [
      lifetimeOf(spanFor(this.node), Math.round(this.frame), getPaint(this.node).range),
      this.samples.length,
    ];
    const stroke = strokeOf(this.settings, this.thinner.points, lifetime);
    storeStrokes(this.node, this.verb, [...this.before, stroke]);
    this.storedSamples = shown;
    return pictureShown().then(() => this.changePreview((wet) => [{ ...wet, shown }]));
  }

  private changePreview(change: (wet: WetStroke) => WetStroke[]): void {
    hand.set({ wet: hand.get().wet.flatMap((wet) => (wet.samples === this.samples ? change(wet) : [wet])) });
  }
}
