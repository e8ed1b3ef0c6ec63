// Has the rasteriser draw the newest outlook, one picture at a time.
import { create } from "zustand";
import { useEngine, useSession } from "../../store/index.ts";
import { reportError } from "../../ui/toast.ts";
import type { Picture } from "../feed/cache.ts";
import { SETTLE_MS } from "../feed/feed.ts";
import type { Outlook } from "./marks.ts";
import { drawingOf, gateFormat, outlookNow } from "./outlook.ts";
import { askRasteriser } from "./raster/client.ts";
import { isOnScreen, useSpace } from "./state.ts";
import { useWorld } from "./world.ts";

/** If the last few pictures all took longer than this, those of a movement are drawn at half the size. */
const SLOW_MS = 28;
const SAMPLES = 3;

export interface Painted {
  /** Overlays are drawn from this, so that they keep step with the picture. */
  readonly outlook: Outlook;
  readonly picture: Pick<Picture, "bytes" | "spec">;
}

/** `isBusy` holds until the picture is up to date and at full size. */
export const usePainter = create<{ readonly painted?: Painted; readonly isBusy: boolean }>(() => ({ isBusy: false }));

let isDrawing = false;
let isStale = false;
let lastDrawnAt = 0;
/** How long the latest pictures took or, at most, would have taken at full size. */
let times: readonly number[] = [0];
let refining: ReturnType<typeof setTimeout> | undefined;

async function paint(reduction: number): Promise<void> {
  const outlook = outlookNow();
  const drawing = drawingOf(outlook, outlook.viewport.ratio / reduction);
  const start = performance.now();
  const bytes = await askRasteriser("draw", [drawing]);
  lastDrawnAt = performance.now();
  times = [...times.slice(1 - SAMPLES), (lastDrawnAt - start) * reduction ** 2];
  const { node = "", look = {} } = outlook.world.question ?? {};
  const spec = { node, look, reduction, box: [0, 0, drawing.width, drawing.height] as const };
  usePainter.setState({ painted: { outlook, picture: { bytes, spec } } });
}

async function keepUp(isSettled: boolean): Promise<void> {
  let reduction = 1;
  for (let mayReduce = !isSettled; isStale && isOnScreen(); mayReduce = true) {
    isStale = false;
    reduction = mayReduce && Math.min(...times) > SLOW_MS && performance.now() - lastDrawnAt < SETTLE_MS ? 2 : 1;
    await paint(reduction).catch(reportError);
  }
  isDrawing = false;
  if (reduction > 1) refining = setTimeout(repaint, SETTLE_MS, true);
  else usePainter.setState({ isBusy: false });
}

function repaint(isSettled: boolean = false): void {
  isStale = true;
  clearTimeout(refining);
  if (isDrawing) return;
  isDrawing = true;
  usePainter.setState({ isBusy: true });
  queueMicrotask(() => void keepUp(isSettled));
}

useSpace.subscribe(() => repaint());
useSession.subscribe((now, before) => now.selection !== before.selection && isOnScreen() && repaint());
useEngine.subscribe(() => isOnScreen() && gateFormat() !== usePainter.getState().painted?.outlook.format && repaint());
useWorld.subscribe(() => repaint());
