import "./space.css";
import { type ReactNode, useRef } from "react";
import { registerCommands } from "../../commands/index.ts";
import { Failures } from "../Notices.tsx";
import { useStage } from "../navigation.ts";
import { PictureCanvas } from "../PictureCanvas.tsx";
import { BusyBar } from "../Stage.tsx";
import { SPACE_COMMANDS } from "./commands.ts";
import { useAsking } from "./feed.ts";
import { press, turnWheel } from "./navigation.ts";
import { usePainter } from "./painter.ts";
import { SpaceBar } from "./SpaceBar.tsx";
import { SpaceOverlay } from "./SpaceOverlay.tsx";
import { setSpace } from "./state.ts";
import { useWorld, type World } from "./world.ts";

registerCommands(SPACE_COMMANDS);

const isEmpty = ({ meshes, clouds, cameras, axes }: World): boolean =>
  [meshes, clouds, cameras, axes].every((things) => things.length === 0);

function Picture(): ReactNode {
  const { painted, isBusy } = usePainter();
  const { world, paths } = useAsking();
  const question = painted?.outlook.world.question;
  return (
    <>
      <div
        className="viewer-pictures"
        role="img"
        aria-label={question ? `${question.node} in 3D at frame ${question.frame}` : "No picture"}
        aria-busy={isBusy || Boolean(world ?? paths)}
        data-quality={!question ? "none" : painted.picture.spec.reduction > 1 ? "coarse" : "exact"}
      >
        {painted && <PictureCanvas className="space-canvas" picture={painted.picture} />}
        {world && <BusyBar key={world.id} />}
      </div>
      {painted && <SpaceOverlay outlook={painted.outlook} />}
    </>
  );
}

function SpaceNotices(): ReactNode {
  const problems = useWorld((world) => world.problems.length > 0 && world.problems);
  const emptyNode = useWorld((world) => isEmpty(world) && world.question?.node);
  if (problems) return <Failures problems={problems} />;
  return (
    emptyNode && (
      <div className="viewer-hints">
        <p className="viewer-hint" role="status">
          There is no scene or camera at or above {emptyNode}. Tab goes back to its picture.
        </p>
      </div>
    )
  );
}

export function SpaceView(): ReactNode {
  const stage = useRef<HTMLDivElement>(null);
  useStage(stage, setSpace, turnWheel);
  return (
    <>
      <div className="viewer-body">
        {/* biome-ignore lint/a11y/noStaticElementInteractions: the right button orbits, and must open no menu */}
        <div
          ref={stage}
          className="viewer-stage"
          onPointerDown={press}
          onContextMenu={(event) => event.preventDefault()}
        >
          <Picture />
          <SpaceNotices />
        </div>
      </div>
      <SpaceBar />
    </>
  );
}
