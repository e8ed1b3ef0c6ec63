// Pictures that the artist has frozen, to compare with. The server holds their pixels.
import { request } from "../connection/index.ts";
import { getViewedNode, useSession } from "../store/index.ts";
import { toast } from "../ui/index.ts";
import { getViewer, type Snapshot, setViewer } from "./state.ts";

const MOST_KEPT = 12;

let taken = 0;

export const findSnapshot = (id: string): Snapshot | undefined => getViewer().snapshots.find((each) => each.id === id);

export const describeSnapshot = ({ name, node, frame }: Snapshot): string => `${name}: ${node} at ${frame}`;

/** What to call a node or a snapshot. */
export function titleOf(source: string): string {
  const snapshot = findSnapshot(source);
  return snapshot ? describeSnapshot(snapshot) : source;
}

/** Freezes A at the playhead, and makes it B. */
export async function takeSnapshot(): Promise<void> {
  const [node, { frame }] = [getViewedNode()!, useSession.getState()];
  if (getViewer().snapshots.length >= MOST_KEPT)
    return toast(`The viewer keeps ${MOST_KEPT} snapshots. Delete one first.`, { level: "warning" });
  const { id } = await request("freeze", { node, frame, overscan: getViewer().overscan });
  setViewer(({ snapshots, comparison }) => ({
    snapshots: [...snapshots, { id, name: `Snapshot ${++taken}`, node, frame }],
    chosenB: id,
    comparison: comparison === "off" ? "wipe" : comparison,
  }));
}

export async function deleteSnapshots(doomed: readonly Snapshot[]): Promise<void> {
  setViewer(({ snapshots }) => ({ snapshots: snapshots.filter((each) => !doomed.includes(each)) }));
  await Promise.all(doomed.map(({ id }) => request("thaw", { id })));
}
