import type { Box } from "../../sdk/box.ts";
import type { Engine, Picture, PictureOptions } from "../api.ts";
import { type Harness, timeLimit } from "./harness.ts";
import { buildComp, type Setup, type StoredKnobs, type Subject, TALL } from "./setups.ts";

export interface PictureRequest extends Pick<PictureOptions, "frame" | "box" | "channels"> {
  /** The harness's cold engine by default. */
  readonly engine?: Engine;
  /** Knobs to set in place of the subject's own. */
  readonly knobs?: StoredKnobs;
  /** The node to look at; the subject's by default. */
  readonly node?: string;
}

const MARGIN = 6;
const LARGEST_VIEW = { width: 96, height: TALL.format[1] };

/** Renders pictures of one subject in any setup, and remembers the reference picture of each. */
export class Trial {
  private readonly references = new Map<Setup, Promise<Picture>>();

  constructor(
    readonly harness: Harness,
    readonly subject: Subject,
  ) {}

  /** The picture that the checks compare others with. One worker computes all of it afresh. */
  reference(setup: Setup): Promise<Picture> {
    if (!this.references.has(setup)) this.references.set(setup, this.picture(setup));
    return this.references.get(setup)!;
  }

  /** Without a box, the picture covers the format and a margin, or only one corner if the op's format is large. */
  async picture(setup: Setup, request: PictureRequest = {}): Promise<Picture> {
    const { engine = this.harness.cold, node = this.subject.name, knobs, ...asked } = request;
    const comp = buildComp({ ...this.subject, knobs: { ...this.subject.knobs, ...knobs } }, setup);
    const project = engine.open(comp, { folder: this.harness.folder });
    const options = { ...asked, signal: timeLimit() };
    const box = asked.box ?? viewOf((await project.inspect(node, options)).format);
    return project.picture(node, { ...options, box });
  }
}

function viewOf([width, height]: readonly [number, number, number]): Box {
  const right = Math.min(width, LARGEST_VIEW.width);
  const top = Math.min(height, LARGEST_VIEW.height);
  return [-MARGIN, -MARGIN, right + MARGIN, top + MARGIN];
}
