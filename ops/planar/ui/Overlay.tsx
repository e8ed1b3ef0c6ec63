import { matrices, type XY } from "bipack/sdk";
import { classes, Dot, drag, Label, Outline, type OverlayProps, pointerOf, projectionOf, setKnob } from "bipack/ui";
import type { PointerEvent, ReactNode } from "react";
import { between, moved, pinning, type Quad } from "../surface.ts";
import { type Plane, usePlane, useSurface } from "./plane.ts";
import { storeKey } from "./state.ts";

const CORNERS = ["bottom left", "bottom right", "top right", "top left"];
const DIVISIONS = 8;
const MARKS = Array.from({ length: DIVISIONS + 1 }, (_, at) => at);
const FINER = 0.1;

const tidied = (quad: Quad): Quad =>
  quad.map((corner) => corner.map((value) => Math.round(value * 1e3) / 1e3)) as unknown as Quad;

/** At the reference frame, or with Ctrl, it moves the surface on the plane. Elsewhere it moves the plane, by a key. */
function dragCorners(press: PointerEvent, node: string, plane: Plane, surface: Quad, held: readonly number[]): void {
  const { frame, matrix, state, key } = plane;
  const start = pointerOf(press);
  const setsSurface = frame === plane.reference || start.modKey;
  // No hand is as exact as a match, so a key that puts a lost plane back only says where to look.
  const snap = state === "lost" || (key?.snap && state === "untracked") || undefined;
  const shown = moved(surface, matrix);
  let [last, offset]: [XY, XY] = [start.place, [0, 0]];
  drag(press, {
    label: setsSurface ? `Move the surface of ${node}` : `Correct ${node}`,
    onMove({ place, shiftKey }) {
      const gain = shiftKey ? FINER : 1;
      offset = [offset[0] + gain * (place[0] - last[0]), offset[1] + gain * (place[1] - last[1])];
      last = place;
      const { toScreen, toImage } = projectionOf(node);
      const pulled = shown.map((corner, index) => {
        const [x, y] = toScreen(corner);
        return held.includes(index) ? toImage([x + offset[0], y + offset[1]]) : corner;
      }) as unknown as Quad;
      const back = matrices.invert(matrix);
      if (!back || !between(surface, pulled)) return;
      if (setsSurface) setKnob(node, "surface", tidied(moved(pulled, back)));
      else storeKey(node, frame, { frame, from: tidied(surface), to: tidied(pulled), ...(snap && { snap }) });
    },
  });
}

function Surface({ node, projection, plane }: OverlayProps & { readonly plane: Plane }): ReactNode {
  const surface = useSurface(node, plane.reference);
  if (!surface) return null;
  const { toScreen } = projection.through(matrices.chain(pinning(DIVISIONS, DIVISIONS, surface), plane.matrix));
  // In short lines, since a lens between this node and the viewer may bend them.
  const line = (placeAt: (along: number) => XY): string =>
    `M${MARKS.map((along) => toScreen(placeAt(along))).join("L")}`;
  const lines = (marks: readonly number[]): string =>
    marks.map((at) => line((x) => [x, at]) + line((y) => [at, y])).join("");
  const corners = moved(surface, plane.matrix).map(projection.toScreen);
  const grip = (name: string, held: readonly number[]) => ({
    className: "grip",
    "aria-label": `${node}.surface ${name}`,
    onPointerDown: (press: PointerEvent) => dragCorners(press, node, plane, surface, held),
  });
  const middle = toScreen([DIVISIONS / 2, DIVISIONS / 2]);
  return (
    <g className={classes("planar-surface", `is-${plane.state}`, plane.key && "is-keyed")}>
      <path className="planar-grid" d={lines(MARKS.slice(1, -1))} />
      <Outline path={lines([0, DIVISIONS])} />
      <g {...grip("middle", [0, 1, 2, 3])}>
        <Dot at={middle} isRound />
      </g>
      {CORNERS.map((name, index) => (
        <g key={name} {...grip(name, [index])}>
          <Dot at={corners[index]!} />
        </g>
      ))}
      {plane.state !== "sure" && !plane.key && <Label at={middle}>{plane.state}</Label>}
    </g>
  );
}

export function PlanarOverlay(props: OverlayProps): ReactNode {
  const plane = usePlane(props.node);
  return plane.showsSurface && <Surface {...props} plane={plane} />;
}
