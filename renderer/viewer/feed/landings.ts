// Keeps track of where the pixels of the nodes with handles land in the viewed picture. The engine says so with each
// picture, so the handles keep step with it, and a drag makes no more requests than it would without them.
import { create } from "zustand";
import { nodeAt, own } from "../../../comp/document/document.ts";
import { findOp } from "../../../comp/document/op-lookup.ts";
import { isSameJson } from "../../../comp/edits/update.ts";
import { liesInInput } from "../../../sdk/handles.ts";
import type { Landing, ViewReply, ViewRequest } from "../../../server/viewer-protocol.ts";
import { request } from "../../connection/index.ts";
import { getCatalog, getComp, getViewedNode, isInGesture, useDocument, useSession } from "../../store/index.ts";
import { upcomingFrames } from "../../timeline/transport.ts";
import { useEpoch } from "./epoch.ts";

type Landings = ReadonlyMap<string, Landing>;

/** How far ahead of playback the landings are asked for. */
const FRAMES_AHEAD = 8;
/** How long to wait for landings that will come with a picture, before asking for them alone. */
const PATIENCE_MS = 100;
/** A warp's mesh takes about 100 KB for each frame. */
const MOST_FRAMES_KEPT = 500;
/** It computes no pixel. */
const NO_PIXELS = { look: {}, reduction: 1, box: [0, 0, 1, 1], known: "all" } as const;

/** By node, at the playhead. Each keeps its last value until a newer one arrives, so that no handle blinks. */
export const useLandings = create<Landings>(() => new Map());
/** For the nodes that are shown at a frame other than the playhead's. Without time ops, it never changes. */
export const useShownFrames = create<ReadonlyMap<string, number>>(() => new Map());

let followed: readonly string[] = [];
/** By frame, for one state of the comp, one viewed node and one list of followed nodes. */
let known = { subject: "", landed: new Map<number, Landings>(), askedAt: new Map<number, number>() };
let timer: ReturnType<typeof setTimeout> | undefined;
let isAskingAlone = false;

const playhead = (): number => useSession.getState().frame;

function knownNow(): typeof known {
  const subject = JSON.stringify([useEpoch.getState().epoch, getViewedNode(), followed]);
  if (known.subject !== subject) known = { subject, landed: new Map(), askedAt: new Map() };
  return known;
}

function hasHandlesInInput(node: string): boolean {
  const stored = nodeAt(getComp(), node);
  return (stored && findOp(getCatalog(), stored)?.handles?.some(liesInInput)) === true;
}

/** The viewed node's own pixels are where they are shown, but those of its input need not be. */
const needsEngine = (): boolean =>
  getViewedNode() !== undefined && followed.some((node) => node !== getViewedNode() || hasHandlesInInput(node));

/** A node that shares no pixels with the picture is drawn over it as it is. */
const inPlace = (frame: number): Landing => ({ legs: [], frame });

const eachFollowed = (frame: number, landingOf: (node: string) => Landing | undefined): Landings =>
  new Map(followed.map((node) => [node, landingOf(node) ?? inPlace(frame)]));

let published: Landings | undefined;

/** Legs that have not changed stay the same objects, so that their handles are not drawn again. */
function publish(landings: Landings, viewedFrame: number): void {
  if (landings === published) return;
  published = landings;
  const retimed = [...landings].flatMap(([node, { frame }]) => (frame === viewedFrame ? [] : [[node, frame] as const]));
  if (!isSameJson(retimed, [...useShownFrames.getState()])) useShownFrames.setState(new Map(retimed), true);
  const steady = [...landings].map(([node, landing]): [string, Landing] => {
    const legs = useLandings.getState().get(node)?.legs;
    return [node, legs && isSameJson(legs, landing.legs) ? { ...landing, legs } : landing];
  });
  useLandings.setState(new Map(steady), true);
}

/** Where one node's pixels lie in the picture of `viewed`, for a single use. */
export async function askLanding(node: string, viewed: string, frame: number): Promise<Landing> {
  const { landings } = await request("view", { ...NO_PIXELS, node: viewed, frame, isUrgent: true, landingsOf: [node] });
  return own(landings, node) ?? inPlace(frame);
}

/** Asks for a view, and with it for the landings of the followed nodes. */
export async function askForView(view: ViewRequest, signal?: AbortSignal): Promise<ViewReply> {
  if (!needsEngine() || view.node !== getViewedNode()) return request("view", view, { signal });
  const [landingsOf, { landed, askedAt }] = [followed, knownNow()];
  askedAt.set(view.frame, performance.now());
  const { landings = {}, ...reply } = await request("view", { ...view, landingsOf }, { signal });
  if (landingsOf !== followed || view.node !== getViewedNode()) return reply;
  const answer = eachFollowed(view.frame, (node) => own(landings, node));
  landed.set(view.frame, answer);
  if (landed.size > MOST_FRAMES_KEPT) landed.delete(landed.keys().next().value!);
  // In a drag each picture is out of date as it arrives, and is shown all the same. So are its landings.
  if (view.isUrgent && !knownNow().landed.has(playhead())) publish(answer, view.frame);
  update();
  return reply;
}

/** The playhead's frame or, during playback, one soon to come, whose landings are not known. */
function missingFrame(): number | undefined {
  const wanted = [playhead()];
  for (const frame of upcomingFrames()) if (wanted.push(frame) > FRAMES_AHEAD) break;
  const { landed } = knownNow();
  return wanted.find((frame) => !landed.has(frame));
}

/** For pictures that come from the cache, or take long. It computes no pixel. */
async function askAlone(): Promise<void> {
  const frame = needsEngine() && !isAskingAlone && !isInGesture() ? missingFrame() : undefined;
  if (frame === undefined) return;
  const { landed, askedAt } = knownNow();
  const wait = (askedAt.get(frame) ?? -Infinity) + PATIENCE_MS - performance.now();
  if (wait > 0) return askAloneAfter(wait);
  isAskingAlone = true;
  try {
    await askForView({ ...NO_PIXELS, node: getViewedNode()!, frame, isUrgent: frame === playhead() });
  } catch {
    // The viewer says what is wrong with the picture. The handles stay where they were.
    landed.set(
      frame,
      eachFollowed(frame, (node) => {
        const last = useLandings.getState().get(node);
        return last && { ...last, frame: useShownFrames.getState().get(node) ?? frame };
      }),
    );
  }
  isAskingAlone = false;
  update();
}

function askAloneAfter(ms: number): void {
  clearTimeout(timer);
  timer = setTimeout(askAlone, ms);
}

function update(): void {
  const { landed } = knownNow();
  if (!needsEngine() && !landed.has(playhead()))
    landed.set(
      playhead(),
      eachFollowed(playhead(), () => undefined),
    );
  const now = landed.get(playhead());
  if (now) publish(now, playhead());
  // The viewer's own request, which the same change may cause, goes first.
  if (needsEngine()) askAloneAfter(0);
}

/** Says which nodes' landings are wanted from now on. */
export function followNodes(nodes: readonly string[]): void {
  followed = [...new Set(nodes)].sort();
  update();
}

for (const store of [useDocument, useSession, useEpoch]) store.subscribe(() => followed.length > 0 && update());
