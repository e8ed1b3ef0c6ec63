import type { CSSProperties, ReactNode } from "react";
import { MASK } from "../../../comp/edits/wiring.ts";
import type { Problem } from "../../../comp/problem.ts";
import { typeColor } from "../../theme/colors.ts";
import { classes } from "../../ui/index.ts";
import type { Shape } from "../drawing/drawing.ts";
import type { Point } from "../drawing/geometry.ts";
import { gripOf, outputOf } from "../drawing/ports.ts";
import { useGraph } from "../state.ts";

interface PortsProps {
  readonly shape: Shape;
  readonly problems: readonly Problem[];
  /** The first data type that the node offers. */
  readonly offers: string | undefined;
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

  return (
    <>
      {ports.map((port) => (
        <div
          key={port.name}
          data-port={port.name}
          className={classes(
            "graph-port",
            `on-${port.side}`,
            port.from && "is-wired",
            port.from && port.from[0] < port.at[0] - 1 && "from-left",
            port.name === MASK && "is-mask",
            (port.name === "in" || (port.name === MASK && !port.from)) && "is-quiet",
            problems.some((problem) => problem.port === port.name && problem.severity === "error") && "is-invalid",
            verdictOn(port.name),
          )}
          style={styleAt(gripOf(port), port.type)}
        >
          <span>{port.name}</span>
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
