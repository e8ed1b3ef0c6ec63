import { type ReactNode, useEffect, useRef, useState } from "react";
import { useSession, useViewedNode } from "../store/index.ts";
import { type Projection, scaleBox } from "./camera.ts";
import type { Picture } from "./feed/cache.ts";
import { useScreen } from "./feed/index.ts";
import { GuideOverlay } from "./guides/GuideOverlay.tsx";
import { HandleGround, Handles } from "./handles/index.tsx";
import { Notices } from "./Notices.tsx";
import { hover, leave, press, useStage } from "./navigation.ts";
import { Outlines } from "./Outlines.tsx";
import { PictureCanvas } from "./PictureCanvas.tsx";
import { Eyedropper } from "./probe/Eyedropper.tsx";
import { boxBetween, drawnBox } from "./probe/place.ts";
import { useProjection } from "./projection.ts";
import { ScreenRect } from "./ScreenRect.tsx";
import { useViewer } from "./state.ts";
import { WipeControl } from "./WipeControl.tsx";
import { clipOfB } from "./wipe.ts";

const SLOW_MS = 600;

interface LayerProps {
  readonly name: string;
  readonly picture: Picture;
  readonly projection: Projection;
}

/** A picture in its place, cut to the format or its overscan, which its last reduced pixels may overhang. */
function Layer({ name, picture, projection }: LayerProps): ReactNode {
  const { box, reduction } = picture.spec;
  const frame = projection.rectOf(drawnBox(picture));
  const rect = projection.rectOf(scaleBox(box, reduction));
  const isMagnified = reduction === 1 && projection.camera.zoom >= 1;
  const place = { ...rect, left: rect.left - frame.left, top: rect.top - frame.top };
  return (
    <div className="viewer-frame" style={frame}>
      <PictureCanvas
        picture={picture}
        data-side={name}
        data-box={box.join()}
        data-reduction={reduction}
        style={{ ...place, imageRendering: isMagnified ? "pixelated" : "auto" }}
      />
    </div>
  );
}

/** Only work that takes a while shows, so that nothing flickers beside the picture. */
export function BusyBar(): ReactNode {
  const [isShown, setShown] = useState(false);
  useEffect(() => {
    const timer = setTimeout(setShown, SLOW_MS, true);
    return () => clearTimeout(timer);
  }, []);
  return isShown && <div className="viewer-busy" />;
}

function Pictures({ projection }: { readonly projection: Projection }): ReactNode {
  const { a, b, backdrop, frame, quality, isBusy } = useScreen();
  const wipe = useViewer((viewer) => viewer.wipe);
  return (
    <div
      className="viewer-pictures"
      role="img"
      aria-label={a ? `${a.spec.node} at frame ${frame}` : "No picture"}
      aria-busy={isBusy}
      data-quality={quality}
      data-frame={frame}
    >
      {backdrop && <Layer name="backdrop" picture={backdrop} projection={projection} />}
      {a && <Layer name="A" picture={a} projection={projection} />}
      {b && (
        <div className="viewer-side-b" style={{ clipPath: clipOfB(wipe, projection) }}>
          <Layer name="B" picture={b} projection={projection} />
        </div>
      )}
      {isBusy && <BusyBar key={a?.key} />}
    </div>
  );
}

function Overlay({ projection }: { readonly projection: Projection }): ReactNode {
  const showsOverlay = useViewer((viewer) => viewer.showsOverlay);
  const pinned = useViewer((viewer) => viewer.pinned);
  const hasWipe = useScreen((screen) => screen.b !== undefined);
  const asker = useSession((session) => session.eyedropper);
  const pin = pinned && projection.toScreen([pinned[0] + 0.5, pinned[1] + 0.5]);
  return (
    <svg className="viewer-overlay" aria-label="Outlines and handles">
      <GuideOverlay projection={projection} />
      {showsOverlay && <HandleGround projection={projection} />}
      {showsOverlay && <Outlines projection={projection} />}
      {showsOverlay && hasWipe && <WipeControl projection={projection} />}
      {showsOverlay && <Handles projection={projection} />}
      {pin && (
        <g className="overlay-sample">
          <ScreenRect rect={projection.rectOf(boxBetween(pinned))} />
          {projection.scale[1] < 8 && <circle cx={pin[0]} cy={pin[1]} r={8} />}
        </g>
      )}
      {asker && <Eyedropper asker={asker} projection={projection} />}
    </svg>
  );
}

export function Stage(): ReactNode {
  const stage = useRef<HTMLDivElement>(null);
  const projection = useProjection();
  const hasNode = useViewedNode() !== undefined;
  useStage(stage);
  return (
    <div ref={stage} className="viewer-stage" onPointerDown={press} onPointerMove={hover} onPointerLeave={leave}>
      <Pictures projection={projection} />
      {hasNode && <Overlay projection={projection} />}
      <Notices />
    </div>
  );
}
