import type { Box } from "../../sdk/box.ts";
import type { Engine, Picture, PictureOptions } from "../api.ts";
import { type Rig, timeLimit } from "./rig.ts";
import { buildComp, type Setup, type StoredKnobs, type Subject, TALL } from "./setups.ts";

export interface Shot extends Pick<PictureOptions, "frame" | "box" | "channels"> {
  /** The cold one by default. */
  readonly engine?: Engine;
  /** These win over the subject's. */
  readonly knobs?: StoredKnobs;
  /** The subject by default. */
  readonly node?: string;
}

const MARGIN = 6;
const LARGEST_VIEW = { width: 96, height: TALL.format[1] };

/** One op with one set of knobs, ready to be looked at in any setup. */
export class Trial {
  private readonly references = new Map<Setup, Promise<Picture>>();

  constructor(
    readonly rig: Rig,
    readonly subject: Subject,
  ) {}

  /** What the checks compare with: the whole view, computed afresh by one worker. */
  reference(setup: Setup): Promise<Picture> {
    if (!this.references.has(setup)) this.references.set(setup, this.picture(setup));
    return this.references.get(setup)!;
  }

  /** By default it shows the format and a margin, or one corner where the op makes a large format. */
  async picture(setup: Setup, shot: Shot = {}): Promise<Picture> {
    const { engine = this.rig.cold, node = this.subject.name, knobs, ...request } = shot;
    const comp = buildComp({ ...this.subject, knobs: { ...this.subject.knobs, ...knobs } }, setup);
    const project = engine.open(comp, { folder: this.rig.folder });
    const options = { ...request, signal: timeLimit() };
    const box = request.box ?? viewOf((await project.inspect(node, options)).format);
    return project.picture(node, { ...options, box });
  }
}

function viewOf([width, height]: readonly [number, number, number]): Box {
  const right = Math.min(width, LARGEST_VIEW.width);
  const top = Math.min(height, LARGEST_VIEW.height);
  return [-MARGIN, -MARGIN, right + MARGIN, top + MARGIN];
}
