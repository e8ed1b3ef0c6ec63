// Finds where the pixels of a node lie in the viewed picture, so that its handles and eyedroppers work there.
import { own } from "../../../comp/document/document.ts";
import { upstreamOf } from "../../../comp/document/graph.ts";
import { warningAt } from "../../../comp/problems/place.ts";
import { liesInInput } from "../../../sdk/handles.ts";
import { type Matrix, matrices } from "../../../sdk/imaging/matrix.ts";
import type { Landing, Leg } from "../../api.ts";
import { messageOf } from "../../bundles/bundle.ts";
import type { Described, Describing } from "../../describe/described.ts";
import { moveOf } from "../../describe/node-move.ts";
import { Recipe } from "../../graph/image.ts";
import type { Job } from "../job.ts";
import { meshOf } from "./mesh.ts";
import { type Route, routesFrom, routeUpTo, stepsUp } from "./routes.ts";

type Way = Pick<Landing, "legs" | "fault">;

const IN_PLACE: Way = { legs: [] };

const joined = (first: Way, second: Way): Way => ({
  legs: [...first.legs, ...second.legs],
  fault: first.fault ?? second.fault,
});

const reversed = ({ legs, fault }: Way): Way => ({
  legs: legs.map(({ move, isUphill }) => ({ move, isUphill: !isUphill })).reverse(),
  fault,
});

const isInPlace = ({ legs, fault }: Way): boolean => legs.length === 0 && !fault;

/** Finds landings in one viewed picture. */
class Surveyor {
  constructor(
    private readonly job: Job,
    private readonly describer: Describing,
    private readonly viewed: Described,
  ) {}

  async landingOf(name: string): Promise<Landing | undefined> {
    const route = await routeUpTo(this.describer, name, this.viewed);
    const landing = route ? { ...(await this.wayDown(route)), frame: route.node.frame } : await this.byInputs(name);
    const { handles = [], knobs } = this.job.loaded.findOp(name)?.description ?? { knobs: {} };
    if (!landing || !(handles.some(liesInInput) || Object.values(knobs).some(({ ofInput }) => ofInput))) return landing;
    const { frame, ...through } = await this.wayThrough(name, landing.frame);
    // Below the viewed node, the way starts at the input already.
    return { ...landing, ofInput: { ...(route ? joined(through, landing) : landing), frame } };
  }

  /**
   * For a node that lies below the viewed one, or beside it: back up to a picture that they share, and from there down.
   * Its own move is left out, so that a pin can be set while its input is viewed.
   */
  private async byInputs(name: string): Promise<Landing | undefined> {
    let [frame, fork] = [this.viewed.frame, await this.forkAbove(name, this.viewed.frame)];
    if (!fork) return undefined;
    const shift = fork.down.node.frame - fork.up.node.frame;
    const shifted = shift === 0 ? undefined : await this.forkAbove(name, frame + shift);
    if (shifted && shifted.up.node.frame === shifted.down.node.frame) [frame, fork] = [frame + shift, shifted];
    const down = await this.wayDown(fork.down);
    // The handles of a transform on another branch have no place in a picture that has been moved otherwise.
    if (!isInPlace(down) && !isInPlace(await this.wayThrough(name, frame))) return undefined;
    return { ...joined(reversed(await this.wayDown(fork.up, name)), down), frame };
  }

  /** The nearest node above `name` whose pixels reach the viewed picture, with its ways to both. */
  private async forkAbove(name: string, frame: number): Promise<{ up: Route; down: Route } | undefined> {
    const { loaded } = this.job;
    const aboveViewed = new Set(upstreamOf(loaded.comp, [this.viewed.name]));
    if (!upstreamOf(loaded.comp, [name]).some((each) => aboveViewed.has(each))) return undefined;
    const start = await this.described(name, frame);
    for (const up of start ? routesFrom(start, (route) => stepsUp(loaded, route)) : []) {
      const down = aboveViewed.has(up.node.name) && (await routeUpTo(this.describer, up.node.name, this.viewed));
      if (down) return { up, down };
    }
    return undefined;
  }

  /** A node that is at fault says so itself, and does not spoil the view of another. */
  private described(name: string, frame: number): Promise<Described | undefined> {
    return this.describer.describe(name, frame).catch(() => void this.job.checkCancelled());
  }

  /** From a node's main input to its result, with the frame of that input. */
  private async wayThrough(name: string, frame: number): Promise<Landing> {
    const node = await this.described(name, frame);
    const [step] = node?.name === name ? stepsUp(this.job.loaded, { node }) : [];
    const isMain = step && step.below!.port === this.job.loaded.mainInputOf(name);
    return isMain ? { ...(await this.wayDown(step)), frame: step.node.frame } : { ...IN_PLACE, frame };
  }

  /** It stops short of the node `until`. */
  private async wayDown(route: Route, until?: string): Promise<Way> {
    const legs: Leg[] = [];
    let fault: Way["fault"];
    for (let step = route; step.below && step.below.route.node.name !== until; step = step.below.route) {
      const { node } = step.below.route;
      try {
        const move = await moveOf(this.describer, node, step.below.port, step.node);
        if (move instanceof Recipe) legs.push({ move: await meshOf(this.job, move) });
        else if (move) addMatrix(legs, move);
      } catch (error) {
        // The picture is sound, so it is shown all the same.
        this.job.checkCancelled();
        fault ??= warningAt({ node: node.name }, messageOf(error));
      }
    }
    return { legs, fault };
  }
}

/** A run of matrices makes one leg. */
function addMatrix(legs: Leg[], matrix: Matrix): void {
  if (!matrices.invert(matrix)) throw new Error("it flattens the picture");
  const before = legs.at(-1)?.move;
  if (before && !("sources" in before)) legs.splice(-1, 1, { move: matrices.chain(before, matrix) });
  else legs.push({ move: matrix });
}

/** Of several ways, that through the main inputs counts. A node that shares no pixels with the picture is left out. */
export async function landingsIn(
  job: Job,
  describer: Describing,
  viewed: Described,
  nodes: readonly string[],
): Promise<Record<string, Landing>> {
  const surveyor = new Surveyor(job, describer, viewed);
  const landings: [string, Landing][] = [];
  for (const name of nodes.filter((each) => own(job.loaded.comp.nodes, each))) {
    const landing = await surveyor.landingOf(name);
    if (landing) landings.push([name, landing]);
  }
  return Object.fromEntries(landings);
}
