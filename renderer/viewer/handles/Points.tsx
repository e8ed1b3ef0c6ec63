import type { ReactNode } from "react";
import type { XY } from "../../../sdk/knobs.ts";
import { shownValue } from "../mapping/edit.ts";
import { useAsShown } from "../mapping/index.tsx";
import { Grip } from "./Grip.tsx";
import { lineOnScreen, moved, placeOf } from "./geometry.ts";
import type { HandleOf, HandleProps } from "./kind.ts";
import { Dot, Label, Stroke } from "./shapes.tsx";

/** Points that start in one place, such as a pin's from and to, keep their names apart. */
const LABEL_STEP = 24;

interface PointsProps extends HandleProps {
  readonly knobs: readonly string[];
  readonly auto: readonly XY[];
}

/** Points that move one by one, or all together by the line through them. */
function Points({ node, knobs, auto, projection, format, depth = 0 }: PointsProps): ReactNode {
  const values = useAsShown(() => knobs.map((knob) => shownValue(node, knob) as XY | null | undefined));
  if (values.includes(undefined)) return null;
  const places = values.map((value, at) => value ?? placeOf(auto[at]!, format));
  const onScreen = places.map((place) => projection.toScreen(place));
  return (
    <>
      {knobs.length > 1 && (
        <Grip
          node={node}
          name={knobs.join("+")}
          onDrag={(drag) => Object.fromEntries(knobs.map((knob, at) => [knob, moved(places[at]!, drag)]))}
        >
          <Stroke through={lineOnScreen(projection, knobs.length > 2 ? [...places, places[0]!] : places)} />
        </Grip>
      )}
      {knobs.map((knob, at) => (
        <Grip key={knob} node={node} name={knob} onDrag={(drag) => ({ [knob]: moved(places[at]!, drag) })}>
          <Dot at={onScreen[at]!} />
        </Grip>
      ))}
      {knobs.map((knob, at) => (
        <Label key={knob} at={[onScreen[at]![0], onScreen[at]![1] + depth * LABEL_STEP]}>
          {knob}
        </Label>
      ))}
    </>
  );
}

// biome-ignore format: a table.
const AUTO = {
  point: [0.5, 0.5],
  line: [[0.5, 0], [0.5, 1]],
  quad: [[0, 0], [1, 0], [1, 1], [0, 1]],
} as const;

export function PointHandle(props: HandleProps<HandleOf<"point">>): ReactNode {
  return <Points {...props} knobs={[props.handle.at]} auto={[props.handle.auto ?? AUTO.point]} />;
}

export function LineHandle(props: HandleProps<HandleOf<"line">>): ReactNode {
  return <Points {...props} knobs={props.handle.ends} auto={props.handle.auto ?? AUTO.line} />;
}

export function QuadHandle(props: HandleProps<HandleOf<"quad">>): ReactNode {
  return <Points {...props} knobs={props.handle.corners} auto={props.handle.auto ?? AUTO.quad} />;
}
