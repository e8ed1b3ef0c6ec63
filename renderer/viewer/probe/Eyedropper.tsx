import { type PointerEvent, type ReactNode, useState } from "react";
import type { Box } from "../../../sdk/box.ts";
import type { XY } from "../../../sdk/knobs.ts";
import { type Eyedropper as Asker, setEyedropper, useSession } from "../../store/index.ts";
import { reportError, toast } from "../../ui/index.ts";
import type { Projection } from "../camera.ts";
import { dragOnStage, isForTools, placeOnStage } from "../drag.ts";
import { ScreenRect } from "../ScreenRect.tsx";
import { pickColor } from "./pick.ts";
import { boxBetween, CLICK_SLACK, pixelAt, subjectAt } from "./place.ts";

async function pick(asker: Asker, start: XY, box: Box): Promise<void> {
  const subject = subjectAt(start);
  if (!subject) return;
  const picked = await pickColor(subject, box, asker);
  if (useSession.getState().eyedropper !== asker) return;
  if ("refusal" in picked) toast(picked.refusal, { level: "warning" });
  else if (picked.color.every(Number.isFinite)) {
    setEyedropper(null);
    asker.onPick(picked.color, picked.frame);
  } else toast("A knob cannot hold NaN or infinity. Pick somewhere else.", { level: "warning" });
}

/** Covers the picture while a knob waits for a colour. A click picks a pixel, and a drag the mean of a box. */
export function Eyedropper({
  asker,
  projection,
}: {
  readonly asker: Asker;
  readonly projection: Projection;
}): ReactNode {
  const [area, setArea] = useState<Box>();

  function press(event: PointerEvent): void {
    if (!isForTools(event)) return;
    const start = pixelAt(projection.toImage(placeOnStage(event)));
    let box = boxBetween(start);
    dragOnStage(event, {
      slack: CLICK_SLACK,
      onMove(to) {
        box = boxBetween(start, pixelAt(projection.toImage(to)));
        setArea(box);
      },
      onEnd() {
        setArea(undefined);
        pick(asker, start, box).catch(reportError);
      },
    });
  }

  return (
    <>
      {area && <ScreenRect className="overlay-sample" rect={projection.rectOf(area)} />}
      <rect className="overlay-catcher" width="100%" height="100%" onPointerDown={press} />
    </>
  );
}
