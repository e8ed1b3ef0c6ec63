import type { ReactNode } from "react";
import type { Box } from "../../../sdk/box.ts";
import type { XY } from "../../../sdk/knobs.ts";
import { shownValue } from "../mapping/edit.ts";
import { useAsShown } from "../mapping/index.tsx";
import { Grip } from "./Grip.tsx";
import { lineOnScreen, placeOf, resized } from "./geometry.ts";
import type { HandleOf, HandleProps } from "./kind.ts";
import { Dot, Outline, Stroke } from "./shapes.tsx";

const [X, Y, R, T] = [0, 1, 2, 3] as const;
const CROSS = 7;

const SIDES = [
  { name: "x", edge: X, cursor: "ew-resize" },
  { name: "y", edge: Y, cursor: "ns-resize" },
  { name: "r", edge: R, cursor: "ew-resize" },
  { name: "t", edge: T, cursor: "ns-resize" },
] as const;

/** Each side runs from the corner of its own index to the next. */
const CORNERS = [
  { name: "xt", edges: [X, T], cursor: "nwse-resize" },
  { name: "xy", edges: [X, Y], cursor: "nesw-resize" },
  { name: "ry", edges: [R, Y], cursor: "nwse-resize" },
  { name: "rt", edges: [R, T], cursor: "nesw-resize" },
] as const;

export function BoxHandle({ node, handle, projection, format }: HandleProps<HandleOf<"box">>): ReactNode {
  const { box: knob, auto = [0, 0, 1, 1] } = handle;
  const value = useAsShown(() => shownValue(node, knob)) as Box | null | undefined;
  if (value === undefined) return null;
  const box: Box = value ?? [...placeOf([auto[X], auto[Y]], format), ...placeOf([auto[R], auto[T]], format)];
  const corners = CORNERS.map(({ edges }) => [box[edges[0]], box[edges[1]]] as XY);
  const between = (a: XY, b: XY): XY => projection.toScreen([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]);
  const [x, y] = between(corners[0]!, corners[2]!);
  const grip = (name: string, edges: readonly number[], cursor: string, shapes: ReactNode): ReactNode => (
    <Grip key={name} node={node} name={name} cursor={cursor} onDrag={(drag) => ({ [knob]: resized(box, edges, drag) })}>
      {shapes}
    </Grip>
  );

  return (
    <>
      {grip(
        knob,
        [X, Y, R, T],
        "move",
        <Outline path={`M${x - CROSS} ${y}h${2 * CROSS}M${x} ${y - CROSS}v${2 * CROSS}`} />,
      )}
      {SIDES.map(({ name, edge, cursor }) => {
        const ends = [corners[edge]!, corners[(edge + 1) % corners.length]!] as const;
        const shapes = (
          <>
            <Stroke through={lineOnScreen(projection, ends)} />
            <Dot at={between(...ends)} />
          </>
        );
        return grip(`${knob}.${name}`, [edge], cursor, shapes);
      })}
      {CORNERS.map(({ name, edges, cursor }, at) =>
        grip(`${knob}.${name}`, edges, cursor, <Dot at={projection.toScreen(corners[at]!)} />),
      )}
    </>
  );
}
