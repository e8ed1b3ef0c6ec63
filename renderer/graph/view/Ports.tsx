import type { CSSProperties, ReactNode } from "react";
import { MASK } from "../../../comp/edits/wiring.ts";
import type { Problem } from "../../../comp/problems/problem.ts";
import { typeColor } from "../../theme/colors.ts";
import { classes } from "../../ui/index.ts";
import type { Shape } from "../drawing/drawing.ts";
import { distance, type Point } from "../drawing/geometry.ts";
import { gripOf, outputOf, type Port } from "../drawing/ports.ts";
import { useGraph } from "../state.ts";

interface PortsProps {
  readonly shape: Shape;
  readonly problems: readonly Problem[];
  /** The first data type that the node offers. */
  readonly offers: string | undefined;
}

const LETTER_WIDTH = 5.5;

/** The unplugged ports along the top whose labels go a line higher, to clear that of the one to their right. */
function raisedLabels(ports: readonly Port[]): Set<Port> {
  const row = ports.filter(({ name, from, side, isMinor }) => !from && side === "top" && !isMinor && name !== "in");
  const raised = new Set<Port>();
  let clearUpTo = Infinity;
  for (const port of row.sort((a, b) => b.at[0] - a.at[0])) {
    const half = (port.name.length * LETTER_WIDTH) / 2;
    if (port.at[0] + half > clearUpTo) raised.add(port);
    else clearUpTo = port.at[0] - half;
  }
  return raised;
}

/** From a port's grip to the middle of its label, which lies on a slanting wire, and beside an upright one. */
function labelShift({ name, at, from, side }: Port, middle: number): string {
  const half = (name.length * LETTER_WIDTH) / 2;
  if (!from) return side === "top" ? "0 -10px" : `${half + 6}px 0`;
  const length = distance(from, at) || 1;
  const [dx, dy] = [(from[0] - at[0]) / length, (from[1] - at[1]) / length];
  if (Math.abs(dx) < 0.45) return `${(half + 6) * (at[0] < middle - 8 ? -1 : 1)}px ${dy * 4}px`;
  const along = 14 + half * Math.abs(dx);
  return `${dx * along}px ${dy * (along + 2)}px`;
}

export function Ports({ shape, problems, offers }: PortsProps): ReactNode {
  const { name: node, box, ports } = shape;
  const loose = useGraph(({ looseWire }) => looseWire);
  const styleAt = ([x, y]: Point, type: string | undefined): CSSProperties => ({
    left: x - box.x,
    top: y - box.y,
    color: type && typeColor(type),
  });
  const verdictOn = (port?: string): string | false =>
    loose !== null &&
    (loose.fixed.port === undefined) !== (port === undefined) &&
    (loose.accepts({ node, port }) ? "is-accepting" : "is-refusing");
  const [x, y] = outputOf(shape);
  const raised = raisedLabels(ports);

  return (
    <>
      {ports.map((port) => (
        <div
          key={port.name}
          data-port={port.name}
          className={classes(
            "graph-port",

            port.from && "is-wired",
            port.name === MASK && "is-mask",
            (port.name === "in" || (port.isMinor && port.source === undefined)) && "is-quiet",
            problems.some((problem) => problem.port === port.name && problem.severity === "error") && "is-invalid",
            verdictOn(port.name),
          )}
          style={styleAt(gripOf(port), port.type)}
        >
          <span style={{ translate: raised.has(port) ? "0 -20px" : labelShift(port, x) }}>{port.name}</span>
        </div>
      ))}
      <div
        data-output
        className={classes("graph-port graph-output", verdictOn())}
        style={styleAt([x, y + 3], offers)}
      />
    </>
  );
}
