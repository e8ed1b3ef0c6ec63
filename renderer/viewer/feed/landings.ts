// Keeps track of where the pixels of the nodes with handles land in the viewed picture. The engine says so with each
// picture, so the handles keep step with it, and a drag makes no more requests than it would without them.
import { create } from "zustand";
import { own } from "../../../comp/document/document.ts";
import { type Matrix, matrices } from "../../../sdk/imaging/matrix.ts";
import type { Landing, ViewReply, ViewRequest } from "../../../server/viewer-protocol.ts";
import { request } from "../../connection/index.ts";
import { addLogLine, isInGesture, useDocument, useSession } from "../../store/index.ts";
import { upcomingFrames } from "../../timeline/transport.ts";
import { useEpoch } from "./epoch.ts";

type Matrices = ReadonlyMap<string, Matrix>;

/** How far ahead of playback the landings are asked for. */
const FRAMES_AHEAD = 8;
/** How long to wait for landings that will come with a picture, before asking for them alone. */
const PATIENCE_MS = 100;

/** By node, at the playhead. Each keeps its last value until a newer one arrives, so that no handle blinks. */
export const useLandings = create<Matrices>(() => new Map());

let followed: readonly string[] = [];
/** By frame, for one state of the comp, one viewed node and one list of followed nodes. */
let known = { subject: "", landed: new Map<number, Matrices>(), askedAt: new Map<number, number>() };
let timer: ReturnType<typeof setTimeout> | undefined;
let isAskingAlone = false;
let lastFault = "";

const playhead = (): number => useSession.getState().frame;

function viewedNode(): string | undefined {
  const { slots, activeSlot } = useSession.getState();
  return slots[activeSlot];
}

function knownNow(): typeof known {
  const subject = JSON.stringify([useEpoch.getState().epoch, viewedNode(), followed]);
  if (known.subject !== subject) known = { subject, landed: new Map(), askedAt: new Map() };
  return known;
}

const needsEngine = (): boolean => viewedNode() !== undefined && followed.some((node) => node !== viewedNode());

const eachFollowed = (matrixOf: (node: string) => Matrix | undefined): Matrices =>
  new Map(followed.map((node) => [node, matrixOf(node) ?? matrices.identity]));

function logFault({ fault }: Landing): void {
  if (!fault || JSON.stringify(fault) === lastFault) return;
  lastFault = JSON.stringify(fault);
  addLogLine({ level: "warning", node: fault.node, message: fault.message });
}

/** Asks for a view, and with it for the landings of the followed nodes. */
export async function askForView(view: ViewRequest, signal?: AbortSignal): Promise<ViewReply> {
  if (!needsEngine() || view.node !== viewedNode()) return request("view", view, { signal });
  const [landingsOf, { landed, askedAt }] = [followed, knownNow()];
  askedAt.set(view.frame, performance.now());
  const { landings = {}, ...reply } = await request("view", { ...view, landingsOf }, { signal });
  if (landingsOf !== followed || view.node !== viewedNode()) return reply;
  Object.values(landings).forEach(logFault);
  const answer = eachFollowed((node) => own(landings, node)?.matrix);
  landed.set(view.frame, answer);
  // In a drag each picture is out of date as it arrives, and is shown all the same. So are its landings.
  if (view.isUrgent && !knownNow().landed.has(playhead())) useLandings.setState(answer, true);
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
  const onePixel = { look: {}, reduction: 1, box: [0, 0, 1, 1], known: "all" } as const;
  isAskingAlone = true;
  try {
    await askForView({ ...onePixel, node: viewedNode()!, frame, isUrgent: frame === playhead() });
  } catch {
    // The viewer says what is wrong with the picture. The handles stay where they were.
    landed.set(
      frame,
      eachFollowed((node) => useLandings.getState().get(node)),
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
      eachFollowed(() => undefined),
    );
  const now = landed.get(playhead());
  if (now) useLandings.setState(now, true);
  // The viewer's own request, which the same change may cause, goes first.
  if (needsEngine()) askAloneAfter(0);
}

/** Says which nodes' landings are wanted from now on. */
export function followNodes(nodes: readonly string[]): void {
  followed = [...new Set(nodes)].sort();
  update();
}

for (const store of [useDocument, useSession, useEpoch]) store.subscribe(() => followed.length > 0 && update());
