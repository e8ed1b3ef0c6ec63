import { memo, type ReactNode } from "react";
import { MASK } from "../../../comp/edits/wiring.ts";
import { nameOf } from "../../../comp/groups/index.ts";
import { useEngine } from "../../store/index.ts";
import { typeColor } from "../../theme/colors.ts";
import { classes } from "../../ui/index.ts";
import { distance, type Point } from "../drawing/geometry.ts";
import type { Port } from "../drawing/ports.ts";
import { getDrawing } from "../drawing/store.ts";
import { useGraph } from "../state.ts";

const HEAD_LENGTH = 8;
const HEAD_WIDTH = 3.5;

function Arrow({ from, to }: { readonly from: Point; readonly to: Point }): ReactNode {
  const length = distance(from, to) || 1;
  const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const [x, y] = [to[0] - dx * HEAD_LENGTH, to[1] - dy * HEAD_LENGTH];
  const barb = (side: number): Point => [x - dy * HEAD_WIDTH * side, y + dx * HEAD_WIDTH * side];
  return (
    <>
      <line x1={from[0]} y1={from[1]} x2={x} y2={y} />
      <polygon points={`${to} ${barb(1)} ${barb(-1)}`} />
    </>
  );
}

/** The wire into one port of the node at `path`. */
export const Wire = memo(function Wire({ path, port }: { readonly path: string; readonly port: Port }): ReactNode {
  const isLit = useGraph(({ litWire }) => litWire?.port === port.name && litWire.node === nameOf(path));
  const isInvalid = useEngine(({ status }) => status.get(path)?.problems.some((problem) => problem.port === port.name));
  return (
    <g
      className={classes(
        "graph-wire",
        port.type && "is-data",
        port.name === MASK && "is-mask",
        isInvalid && "is-invalid",
        isLit && "is-lit",
      )}
      style={{ color: port.type && typeColor(port.type) }}
      data-wire={`${path}.${port.name}`}
      data-from={port.source}
    >
      <Arrow from={port.from!} to={port.at} />
    </g>
  );
});

/** What a drag shows: a loose wire, a selection box, or the lines that nodes have snapped to. */
export function DragMarks(): ReactNode {
  const line = useGraph(({ looseLine }) => looseLine);
  const fixed = useGraph(({ looseWire }) => looseWire?.fixed);
  const marquee = useGraph((graph) => graph.marquee);
  const guides = useGraph((graph) => graph.guides);
  const type = getDrawing()
    .get(fixed?.node ?? "")
    ?.ports.find(({ name }) => name === fixed?.port)?.type;
  return (
    <>
      <svg className="graph-layer" aria-hidden>
        <path className="graph-guides" d={guides.map(([from, to]) => `M${from}L${to}`).join("")} />
      </svg>
      <svg className="graph-layer is-above" aria-hidden>
        {marquee && <rect className="graph-marquee" {...marquee} />}
        {line && (
          <g className="graph-wire is-loose" style={{ color: type && typeColor(type) }}>
            <Arrow from={line[0]} to={line[1]} />
          </g>
        )}
      </svg>
    </>
  );
}
