import { type PointerEvent, type ReactNode, useState } from "react";
import type { Box } from "../../../sdk/box.ts";
import { channels } from "../../../sdk/channels.ts";
import type { XY } from "../../../sdk/knobs.ts";
import { request } from "../../connection/index.ts";
import { type Eyedropper as Asker, getComp, inputNode, setEyedropper, useSession } from "../../store/index.ts";
import { reportError, toast } from "../../ui/index.ts";
import type { Projection } from "../camera.ts";
import { dragOnStage, isForTools, placeOnStage } from "../drag.ts";
import { ScreenRect } from "../ScreenRect.tsx";
import { boxBetween, CLICK_SLACK, pixelAt, type Subject, subjectAt } from "./place.ts";

function inputOf(node: string): Subject | undefined {
  const source = inputNode(getComp(), node);
  if (source !== undefined) return { node: source, frame: useSession.getState().frame, channels: channels.RGBA };
  toast(`${node} has no input to pick from.`, { level: "warning" });
  return undefined;
}

async function pick(asker: Asker, start: XY, box: Box): Promise<void> {
  const subject = asker.inputOf === undefined ? subjectAt(start) : inputOf(asker.inputOf);
  if (!subject) return;
  const values = await request("probe", { ...subject, box });
  const [red = 0, green = red, blue = red, alpha = 1] = subject.channels.map((channel) => Number(values[channel]));
  if (useSession.getState().eyedropper !== asker) return;
  if ([red, green, blue, alpha].every(Number.isFinite)) {
    setEyedropper(null);
    asker.onPick([red, green, blue, alpha]);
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
