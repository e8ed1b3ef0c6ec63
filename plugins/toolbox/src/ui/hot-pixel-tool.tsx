import type { XY } from "bipack/sdk";
import {
  Button,
  drag,
  inputOf,
  knobValue,
  type OpTool,
  Outline,
  type OverlayProps,
  pointerOf,
  queriesOf,
  setKnob,
  type ToolProps,
  toast,
  useComp,
  useData,
} from "bipack/ui";
import type { PointerEvent, ReactNode } from "react";
import type { FixHotPixels } from "../fix-hot-pixels.ts";
import type { Place } from "../hot-pixels.ts";

/** In pixels of the screen. */
const RADIUS = 8;

const markedIn = (node: string): readonly Place[] => (knobValue(node, "marked") ?? []) as Place[];

const square = ([x, y]: XY): string => `M${x - RADIUS} ${y - RADIUS}h${2 * RADIUS}v${2 * RADIUS}h${-2 * RADIUS}z`;
const diamond = ([x, y]: XY): string => `M${x} ${y - RADIUS}L${x + RADIUS} ${y} ${x} ${y + RADIUS} ${x - RADIUS} ${y}z`;

/** Marks the brightest pixel near a place, or unmarks it. */
async function toggle(node: string, [x, y]: XY, reach: number): Promise<void> {
  const hit = await queriesOf<typeof FixHotPixels>(node).brightest({ x: Math.floor(x), y: Math.floor(y), reach });
  if (!hit) return;
  const marked = markedIn(node);
  const others = marked.filter((place) => place.x !== hit.x || place.y !== hit.y);
  setKnob(node, "marked", others.length < marked.length ? others : [...marked, hit]);
}

function Overlay({ node, projection }: OverlayProps): ReactNode {
  const found = useData<{ pixels: Place[] }>(
    useComp(() => inputOf(node, "hot")),
    "toolbox.HotPixels",
  );
  const marked = useComp(() => markedIn(node));
  const onScreen = ({ x, y }: Place): XY => projection.toScreen([x + 0.5, y + 0.5]);
  return (
    <Outline
      path={[...(found?.pixels ?? []).map(onScreen).map(square), ...marked.map(onScreen).map(diamond)].join("")}
    />
  );
}

function Ground({ node, projection }: OverlayProps): ReactNode {
  function press(event: PointerEvent): void {
    const at = projection.toImage(pointerOf(event).place);
    const reach = Math.min(32, Math.floor(RADIUS / projection.scale[1]));
    const report = (error: Error): void => toast(error.message, { level: "error" });
    // With no onMove, a drag pans the picture.
    drag(event, { onEnd: (hasMoved) => hasMoved || void toggle(node, at, reach).catch(report) });
  }
  return <rect className="overlay-catcher" width="100%" height="100%" onPointerDown={press} />;
}

function Toolbar({ node }: ToolProps): ReactNode {
  const count = useComp(() => markedIn(node).length);
  return (
    <>
      <span role="status">Click a hot pixel to mend it. Marked: {count}</span>
      <Button disabled={count === 0} onClick={() => setKnob(node, "marked", [])}>
        Clear
      </Button>
    </>
  );
}

export const hotPixelTool: OpTool = { op: "FixHotPixels", Overlay, Ground, Toolbar };
