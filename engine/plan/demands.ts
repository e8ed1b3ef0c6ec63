import { type Box, boxes } from "../../sdk/box.ts";
import type { ChannelTiles, Task } from "../tasks/task.ts";

/** Demands that lie fewer pixels apart than this, along a row, are met by one tile. */
const JOIN_DISTANCE = 512;

/** A box of one channel that a task needs from a step. */
export interface Demand {
  readonly task: Task;
  readonly channel: ChannelTiles;
  readonly box: Box;
}

/** Demands that one tile will meet. */
export interface Cluster {
  box: Box;
  readonly demands: Demand[];
  readonly band?: number;
}

/** Groups demands from left to right, so that a wide gap between two of them is not computed. */
export function clustersOf(demands: Demand[]): Cluster[] {
  const clusters: Cluster[] = [];
  for (const demand of demands.sort((a, b) => a.box[0] - b.box[0])) {
    const last = clusters.at(-1);
    if (!last || demand.box[0] > last.box[2] + JOIN_DISTANCE) clusters.push({ box: demand.box, demands: [demand] });
    else {
      last.box = boxes.union(last.box, demand.box);
      last.demands.push(demand);
    }
  }
  return clusters;
}

function namesOf(demands: readonly Demand[], isCopy: boolean): string[] {
  const names = new Set<string>();
  for (const { channel } of demands) if (channel.isCopy === isCopy) names.add(channel.source.name);
  return [...names].sort();
}

/** The step's own channels that these demands want. */
export const channelsOf = (demands: readonly Demand[]): string[] => namesOf(demands, false);

/** The channels that these demands want a kernel to copy from the step above it. */
export const copiesOf = (demands: readonly Demand[]): string[] => namesOf(demands, true);
