import type { Node, NodeProps, NodeTypes } from "@xyflow/react";
import { type CSSProperties, createContext, memo, type ReactNode, use } from "react";
import { useEngine, useIsSelected, useNodeStatus, useSession } from "../../store/index.ts";
import { classes } from "../../ui/index.ts";
import type { Shape } from "../drawing/drawing.ts";
import { THUMBNAIL_HEIGHT } from "../drawing/face.ts";
import { titleBarOf } from "../drawing/hit.ts";
import { Thumbnail } from "../thumbnails/Thumbnail.tsx";
import { Badges, SlotMarks } from "./Badges.tsx";
import { formatSeconds, heatColor } from "./heat.ts";
import { hasFailed, hasProblem, secondsOf } from "./insides.ts";
import { Ports } from "./Ports.tsx";

/** Its id is the node's path. */
export type FlowNode = Node<{ shape: Shape }>;

/** In a large graph seen from some way off, a node is only its name and its badges. */
export const IsPlain = createContext(false);

const filled = (color: string, rest?: CSSProperties): CSSProperties => ({ "--fill": color, ...rest }) as CSSProperties;

function OpNode({ id: path, data: { shape } }: NodeProps<FlowNode>): ReactNode {
  const { name, face } = shape;
  const isPlain = use(IsPlain);
  const status = useNodeStatus(path);
  const isProfiling = useSession(({ profile }) => profile);
  const color = useEngine((engine) => (isProfiling ? heatColor(engine.status, path) : face.color));
  const isFailed = useEngine((engine) => hasFailed(engine.status, path));
  const isDoubtful = useEngine((engine) => hasProblem(engine.status, path, "warning"));
  const seconds = useEngine((engine) => (isProfiling ? secondsOf(engine.status, path) : undefined));
  const className = classes(
    `graph-${face.kind}`,
    useIsSelected(path) && "is-selected",
    face.isDisabled && "is-disabled",
    face.isGroup && "is-group",
    face.isMissing && "is-missing",
    isFailed && "is-failed",
  );
  return (
    <div className={className} style={filled(color)} data-node={path}>
      {face.hasThumbnail && (
        <div className="graph-thumbnail" style={{ height: THUMBNAIL_HEIGHT }}>
          <Thumbnail node={path} />
        </div>
      )}
      {face.kind === "node" && <div className="graph-name truncate">{name}</div>}
      {!isPlain && face.lines.length > 0 && <div className="graph-lines">{face.lines.join("\n")}</div>}
      {!isPlain && <Ports shape={shape} problems={status?.problems ?? []} offers={status?.provides?.[0]} />}
      <Badges face={face} status={status} isFailed={isFailed} isDoubtful={isDoubtful} />
      <SlotMarks path={path} />
      {seconds !== undefined && <span className="graph-time">{formatSeconds(seconds)}</span>}
    </div>
  );
}

function Backdrop({ id: path, data: { shape } }: NodeProps<FlowNode>): ReactNode {
  const { color, fontSize, lines } = shape.face;
  return (
    <div className={classes("graph-backdrop", useIsSelected(path) && "is-selected")} style={filled(color)}>
      <h3 className="truncate" style={{ fontSize, height: titleBarOf(shape).height }} data-node={path}>
        {lines[0]}
      </h3>
      <p style={{ fontSize: Math.max(fontSize! * 0.6, 10) }}>{lines.slice(1).join("\n")}</p>
    </div>
  );
}

function Note({ id: path, data: { shape } }: NodeProps<FlowNode>): ReactNode {
  const { color, fontSize, lines } = shape.face;
  const className = classes("graph-note", useIsSelected(path) && "is-selected");
  return (
    <div className={className} style={filled(color, { fontSize })} data-node={path}>
      {lines.join("\n")}
    </div>
  );
}

export const NODE_TYPES: NodeTypes = {
  node: memo(OpNode),
  dot: memo(OpNode),
  backdrop: memo(Backdrop),
  note: memo(Note),
};

const flowNodes = new WeakMap<Shape, FlowNode>();

/** The same object for the same shape, so that React Flow passes over it. */
export function flowNodeOf(shape: Shape, path: string): FlowNode {
  const known = flowNodes.get(shape);
  if (known?.id === path) return known;
  const { x, y, width, height } = shape.box;
  // A small backdrop lies on top of a large one.
  const zIndex = shape.face.kind === "backdrop" ? -Math.ceil(Math.min(width + height, 1e6)) : 2;
  const size = { width, height };
  const labels = { ariaRole: "group", ariaLabel: `${shape.name}, ${shape.face.op}` } as const;
  const node = {
    id: path,
    type: shape.face.kind,
    position: { x, y },
    ...size,
    measured: size,
    zIndex,
    // A transform on each node would have the browser sort out hundreds of layers at each frame of a pan.
    style: { transform: "none", left: x, top: y },
    ...labels,
    data: { shape },
  };
  flowNodes.set(shape, node);
  return node;
}
