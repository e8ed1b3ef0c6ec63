import "./thumbnail.css";
import { type ReactNode, useEffect, useState } from "react";
import { boxes, type Format } from "../../sdk/box.ts";
import type { ViewSpec } from "../../server/viewer-protocol.ts";
import { request } from "../connection/index.ts";
import { useDerived, useEngine, useNode, useSettings } from "../store/index.ts";
import { classes } from "../ui/index.ts";
import { reduceBox } from "./camera.ts";
import type { Picture } from "./feed/cache.ts";
import { useEpoch } from "./feed/epoch.ts";
import { PictureCanvas } from "./PictureCanvas.tsx";

const LONGEST_SIDE = 192;
const MAX_KEPT = 400;
/** Lets the viewer go first, and typing in a file knob end. */
const DELAY_MS = 250;

/** By node, the least recently made first. */
const kept = new Map<string, Picture>();
/** One at a time, so that a graph full of Reads leaves the engine to the viewer. */
let queue: Promise<unknown> = Promise.resolve();

async function fetchThumbnail(node: string, format: Format, frame: number, signal: AbortSignal): Promise<Picture> {
  const reduction = Math.ceil(Math.max(format.width, format.height) / LONGEST_SIDE);
  const spec: ViewSpec = { node, look: {}, reduction, box: reduceBox(boxes.ofFormat(format), reduction) };
  const old = kept.get(node);
  const reply = await request("view", { ...spec, frame, isUrgent: false, known: old ? [old.key] : [] }, { signal });
  const picture = { ...reply, spec, bytes: reply.key === old?.key ? old.bytes : reply.bytes! };
  kept.delete(node);
  kept.set(node, picture);
  if (kept.size > MAX_KEPT) kept.delete(kept.keys().next().value!);
  return picture;
}

interface ThumbnailProps {
  readonly node: string;
  readonly className?: string;
}

/** A small picture of a source node at the first frame of its footage. It fills its parent, unless given a size. */
export function Thumbnail({ node, className }: ThumbnailProps): ReactNode {
  const [picture, setPicture] = useState(() => kept.get(node));
  const stored = useNode(node);
  const settings = useSettings();
  const outside = useEpoch((now) => now.outside);
  const image = useDerived(() => {
    const described = useEngine.getState().status.get(node)?.image;
    return described && { format: described.format, first: described.range?.[0] };
  });

  useEffect(() => {
    if (!image) return;
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(() => {
      queue = queue
        .then(() => fetchThumbnail(node, image.format, image.first ?? settings.first, signal))
        // The node's own badge says what went wrong.
        .then(setPicture, () => signal.aborted || setPicture(undefined));
    }, DELAY_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [node, image, stored, settings, outside]);

  const aspect = picture && (picture.format.width * picture.format.pixelAspect) / picture.format.height;
  return (
    <div className={classes("thumbnail", className)} role="img" aria-label={`Picture of ${node}`}>
      {image && picture && <PictureCanvas picture={picture} style={{ "--aspect": aspect } as object} />}
    </div>
  );
}
