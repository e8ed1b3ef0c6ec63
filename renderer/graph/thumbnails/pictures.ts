import { create } from "zustand";
import { type CompNode, nodeAt } from "../../../comp/document/document.ts";
import { isSameJson } from "../../../comp/edits/update.ts";
import { boxes } from "../../../sdk/box.ts";
import type { NodeStatus } from "../../../server/protocol.ts";
import type { ViewSpec } from "../../../server/viewer-protocol.ts";
import { on, request } from "../../connection/index.ts";
import { getComp, isInGesture, type NodeImage, useDocument, useEngine, useSession } from "../../store/index.ts";
import { useTransport } from "../../timeline/transport.ts";
import { reduceBox } from "../../viewer/camera.ts";
import type { Picture } from "../../viewer/feed/cache.ts";
import { useEpoch } from "../../viewer/feed/epoch.ts";
import { useScreen } from "../../viewer/feed/index.ts";
import { IdleQueue } from "./idle-queue.ts";

const LONGEST_SIDE = 192;
const MAX_KEPT = 400;

/** By node, the least recently made first. */
export const useThumbnails = create<ReadonlyMap<string, Picture>>(() => new Map());

/** The node whose request was the last, if that failed. */
let lastFailed: CompNode | undefined;
/** A thumbnail that has stopped the engine is not asked for again until its node or the plugins change. */
let fatal = new WeakSet<CompNode>();

function keep(node: string, picture: Picture | undefined): void {
  const kept = new Map(useThumbnails.getState());
  kept.delete(node);
  if (picture) kept.set(node, picture);
  if (kept.size > MAX_KEPT) kept.delete(kept.keys().next().value!);
  useThumbnails.setState(kept, true);
}

async function fetchPicture(node: string, { format, channels }: NodeImage, signal: AbortSignal): Promise<Picture> {
  const reduction = Math.ceil(Math.max(format.width, format.height) / LONGEST_SIDE);
  const isMatte = channels.length === 1 && channels[0] === "A";
  const box = reduceBox(boxes.ofFormat(format), reduction);
  const spec: ViewSpec = { node, look: isMatte ? { channel: "A" } : { display: "sRGB" }, reduction, box };
  const old = useThumbnails.getState().get(node);
  const { frame } = useSession.getState();
  const manner = { isUrgent: false, isOneOff: true, known: old ? [old.key] : [] };
  const reply = await request("view", { ...spec, frame, ...manner }, { signal });
  return reply.key === old?.key ? old : { ...reply, spec, bytes: reply.bytes! };
}

/** A node that fails has no picture, and its badge says why. */
async function updateThumbnail(node: string, signal: AbortSignal): Promise<void> {
  const [stored, image] = [nodeAt(getComp(), node), useEngine.getState().status.get(node)?.image];
  if (!stored || !image || fatal.has(stored)) return keep(node, undefined);
  const picture = await fetchPicture(node, image, signal).catch(() => undefined);
  if (signal.aborted) return;
  lastFailed = picture ? undefined : stored;
  keep(node, picture);
}

export const thumbnailQueue = new IdleQueue(updateThumbnail);

function giveWayToViewer(): void {
  thumbnailQueue.setPaused(isInGesture() || useTransport.getState().direction !== 0 || useScreen.getState().isBusy);
}

for (const store of [useDocument, useTransport, useScreen]) store.subscribe(giveWayToViewer);

// An expression can carry any edit to any node. The engine sends no pixels for a picture that is the same.
useEpoch.subscribe(() => thumbnailQueue.outdate());
useSession.subscribe((now, before) => now.frame !== before.frame && thumbnailQueue.outdate());
useEngine.subscribe(({ status }, before) => {
  const isNew = ([node, { image }]: [string, NodeStatus]): boolean =>
    !isSameJson(image, before.status.get(node)?.image);
  if (status !== before.status && [...status].some(isNew)) thumbnailQueue.outdate();
});
useDocument.subscribe((now, before) => now.opened !== before.opened && useThumbnails.setState(new Map(), true));

on("engineRestarted", () => lastFailed && fatal.add(lastFailed));
on("catalogChanged", () => {
  fatal = new WeakSet();
});
