// Keeps the world up to date with the comp and the playhead, one request at a time.
import { create } from "zustand";
import { CAMERA } from "../../../comp/data/spatial.ts";
import type { XYZ } from "../../../sdk/knobs.ts";
import type { Camera } from "../../../sdk/types/camera.ts";
import { request } from "../../connection/index.ts";
import {
  getCatalog,
  getComp,
  getViewedNode,
  isInGesture,
  settingsOf,
  useDocument,
  useSession,
} from "../../store/index.ts";
import { catchUpWithPointer, setViewerBusy } from "../../ui/drag-pace.ts";
import { displayFor } from "../display.ts";
import { useEpoch } from "../feed/epoch.ts";
import { SETTLE_MS } from "../feed/feed.ts";
import { problemsOf } from "../feed/source.ts";
import { getViewer, useViewer } from "../state.ts";
import { openPlacement } from "./handles/open-placement.ts";
import { viewsThing } from "./mode.ts";
import { getSpace, isOnScreen, useSpace } from "./state.ts";
import { columnOf } from "./vectors.ts";
import { acceptReply, keysIn, NOTHING, type Question, useWorld } from "./world.ts";

interface Task {
  /** Equal ids would get equal answers. */
  readonly id: string;
  readonly controller: AbortController;
}

/** The requests that are under way. */
export const useAsking = create<{ readonly world?: Task; readonly paths?: Task }>(() => ({}));

const answered = { world: "", paths: "" };
let giveUp: { readonly id: string; readonly timer: ReturnType<typeof setTimeout> } | undefined;

function questionNow(): Question | undefined {
  const node = getViewedNode();
  if (node === undefined || !isOnScreen()) return undefined;
  const [{ frame, panels }, { through, hasPicture }, viewer] = [useSession.getState(), getSpace(), getViewer()];
  const { channel, exposure, gamma } = viewer;
  return {
    node,
    frame,
    look: { channel, exposure, gamma, ...displayFor(viewer, settingsOf(getComp()), getCatalog().colour.config) },
    others: through === null ? panels : [...panels, through],
    handlesOf: openPlacement()?.node,
    withPicture: through !== null && hasPicture && !viewsThing() && !isInGesture(),
  };
}

/** `work` gives the function that uses its result, which is not called if the task has been given up. */
async function run(kind: keyof typeof answered, id: string, work: (signal: AbortSignal) => Promise<() => void>) {
  const controller = new AbortController();
  useAsking.setState({ [kind]: { id, controller } });
  const accept = await work(controller.signal);
  if (!controller.signal.aborted) {
    accept();
    answered[kind] = id;
  }
  useAsking.setState({ [kind]: undefined });
  catchUpWithPointer();
  advance();
}

async function askForWorld(question: Question, signal: AbortSignal): Promise<() => void> {
  // A drag does not wait for renders, and keeps the picture that it began with.
  const picture = isInGesture() ? useWorld.getState().picture : undefined;
  const reply = await request("space", { ...question, known: keysIn(useWorld.getState()) }, { signal }).catch(
    (error: unknown) => ({ ...NOTHING, problems: problemsOf(error), arrays: [], bytes: new Uint8Array() }),
  );
  return () => acceptReply(question, { picture, ...reply });
}

async function askForPaths(nodes: readonly string[], signal: AbortSignal): Promise<() => void> {
  const paths = new Map<string, XYZ[]>();
  for (const node of nodes) {
    // A camera that fails at another frame has no path. It says why when the playhead gets there.
    const camera = (await request("data", { node, type: CAMERA }, { signal }).catch(() => undefined)) as
      | Camera
      | undefined;
    paths.set(node, camera?.frames.map(({ matrix }) => columnOf(matrix, 3)) ?? []);
  }
  return () => useWorld.setState({ paths });
}

/** During a movement the request under way may finish, or the view would freeze. After it, a stale one is given up. */
function giveUpSoon(task: Task, wanted: string): void {
  if (giveUp?.id === wanted) return;
  clearTimeout(giveUp?.timer);
  giveUp = { id: wanted, timer: setTimeout(() => task.id !== wanted && task.controller.abort(), SETTLE_MS) };
}

function advance(): void {
  const [question, { epoch }, asking] = [questionNow(), useEpoch.getState(), useAsking.getState()];
  const id = JSON.stringify([question, epoch]);
  const cameras = useWorld.getState().cameras.map(({ node }) => node);
  const pathsId = JSON.stringify([cameras, epoch]);
  if (asking.paths && asking.paths.id !== pathsId) asking.paths.controller.abort();

  if (asking.world) giveUpSoon(asking.world, id);
  else if (!question) return;
  else if (id !== answered.world) void run("world", id, (signal) => askForWorld(question, signal));
  // A path takes every frame of its camera, so it waits for the end of a drag.
  else if (pathsId !== answered.paths && !asking.paths && !isInGesture())
    void run("paths", pathsId, (signal) => askForPaths(cameras, signal));
  if (question) setViewerBusy(useAsking.getState().world !== undefined);
}

/** Playback waits for this, so that every frame is shown. */
export const isSpaceBehind = (): boolean =>
  isOnScreen() && useWorld.getState().question?.frame !== useSession.getState().frame;

// A microtask later, all the stores that one action changes have changed.
for (const store of [useDocument, useSession, useViewer, useEpoch, useSpace])
  store.subscribe(() => (isOnScreen() || useAsking.getState().world) && queueMicrotask(advance));

useDocument.subscribe((now, before) => {
  if (now.opened === before.opened) return;
  useAsking.getState().world?.controller.abort();
  [answered.world, answered.paths] = ["", ""];
  useWorld.setState(useWorld.getInitialState(), true);
});
