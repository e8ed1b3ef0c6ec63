import { useEffect, useRef, useState } from "react";
import { type Box, boxes } from "../../sdk/box.ts";
import type { Picture } from "../../sdk/ui/index.ts";
import { request } from "../connection/index.ts";
import { isInGesture, useDocument, useEngine } from "../store/index.ts";
import { reduceBox, scaleBox } from "../viewer/camera.ts";
import { useEpoch } from "../viewer/feed/epoch.ts";
import { useScreen } from "../viewer/feed/index.ts";
import { imageDataOf } from "../viewer/PictureCanvas.tsx";

/** It follows edits, but waits for the end of a drag, whose every step would cancel the last request. */
function useSettledEpoch(): number {
  const isDragging = useDocument(isInGesture);
  const now = useEpoch(({ epoch }) => (isDragging ? undefined : epoch));
  const [settled, setSettled] = useState(now ?? 0);
  if (now !== undefined && now !== settled) setSettled(now);
  return now ?? settled;
}

export function usePicture(
  node: string | undefined,
  frame: number,
  [x, y, r, t]: Box,
  reduction: number = 1,
): Picture | undefined {
  const [picture, setPicture] = useState<Picture>();
  /** The engine sends no pixels that are already here. */
  const held = useRef<{ readonly key: string; readonly pixels: ImageData }>(undefined);
  const epoch = useSettledEpoch();
  const look = useScreen(({ a }) => JSON.stringify(a?.spec.look ?? {}));
  useEffect(() => {
    if (node === undefined) return setPicture(undefined);
    const format = useEngine.getState().status.get(node)?.image?.format;
    const wanted = boxes.enclose([x, y, r, t]);
    const box = format ? boxes.intersect(wanted, boxes.ofFormat(format)) : wanted;
    if (boxes.isEmpty(box)) return setPicture(undefined);
    const spec = { node, look: JSON.parse(look), reduction, box: reduceBox(box, reduction) };
    const [before, controller] = [held.current, new AbortController()];
    const known = before ? [before.key] : [];
    request("view", { ...spec, frame, isUrgent: false, known }, { signal: controller.signal }).then(
      ({ key, bytes }) => {
        held.current = bytes ? { key, pixels: imageDataOf({ spec, bytes }) } : before!;
        setPicture({ box: scaleBox(spec.box, reduction), frame, pixels: held.current.pixels });
      },
      // The viewer itself says what went wrong.
      () => controller.signal.aborted || setPicture(undefined),
    );
    return () => controller.abort();
  }, [node, frame, x, y, r, t, reduction, look, epoch]);
  return picture;
}
