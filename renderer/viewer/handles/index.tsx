import type { ReactNode } from "react";
import { type Handle, liesInInput } from "../../../sdk/handles.ts";
import { getComp, inputImage, settingsOf, useDerived } from "../../store/index.ts";
import type { Projection } from "../camera.ts";
import { FollowLandings, useProjectionOf } from "../mapping/index.tsx";
import { BoxHandle } from "./BoxHandle.tsx";
import { BundleLayer, BundleToolbar } from "./BundleTool.tsx";
import { ColorToolbar } from "./ColorPicker.tsx";
import { InInput } from "./Grip.tsx";
import { Jack } from "./Jack.tsx";
import type { HandleKind, HandleOf } from "./kind.ts";
import { type HandleKinds, type OpenTool, useOpenTools } from "./open-tools.ts";
import { LineHandle, PointHandle, QuadHandle } from "./Points.tsx";
import { useToolKeys } from "./tool-keys.ts";

/** The plain handles. Tools for the other kinds come from the built-in bundle's ui.js. */
const KINDS = {
  point: { Overlay: PointHandle },
  line: { Overlay: LineHandle },
  quad: { Overlay: QuadHandle },
  box: { Overlay: BoxHandle },
  transform: { Overlay: Jack },
  color: { Toolbar: ColorToolbar },
} satisfies { readonly [Kind in Handle["kind"]]?: HandleKind<HandleOf<Kind>> } as HandleKinds;

interface LayerProps {
  readonly layer: "Overlay" | "Ground";
  readonly projection: Projection;
}

function ToolLayer({ open, layer, projection: viewed }: LayerProps & { readonly open: OpenTool }): ReactNode {
  const { node } = open;
  const isInInput = open.handle !== undefined && liesInInput(open.handle);
  const projection = useProjectionOf(node, isInInput, viewed);
  const format = useDerived(() => inputImage(getComp(), node)?.format ?? settingsOf(getComp()).format);
  if (!projection) return null;
  if (open.tool) return <BundleLayer {...open} layer={layer} projection={projection} />;
  const Layer = layer === "Overlay" && open.kind.Overlay;
  return (
    Layer && (
      <InInput value={isInInput}>
        <Layer node={node} handle={open.handle} depth={open.depth} format={format} projection={projection} />
      </InInput>
    )
  );
}

export function Handles({ projection }: Pick<LayerProps, "projection">): ReactNode {
  // What is drawn last is on top, and is the one that a press finds.
  const tools = useOpenTools(KINDS).toReversed();
  return (
    <>
      <FollowLandings nodes={tools.filter((open) => open.tool ?? open.kind.Overlay).map(({ node }) => node)} />
      {tools.map((open) => (
        <ToolLayer key={open.id} open={open} layer="Overlay" projection={projection} />
      ))}
    </>
  );
}

const useActiveTools = (): OpenTool[] => useOpenTools(KINDS).filter(({ isActive }) => isActive);

export function HandleGround({ projection }: Pick<LayerProps, "projection">): ReactNode {
  return useActiveTools()
    .toReversed()
    .map((open) => <ToolLayer key={open.id} open={open} layer="Ground" projection={projection} />);
}

function ToolBar({ open }: { readonly open: OpenTool }): ReactNode {
  if (open.tool) return <BundleToolbar {...open} />;
  return open.kind.Toolbar && <open.kind.Toolbar node={open.node} handle={open.handle} />;
}

export function HandleToolbars(): ReactNode {
  const tools = useActiveTools();
  useToolKeys(tools.find(({ tool }) => tool)?.node);
  if (!tools[0]) return null;
  return (
    <div className="toolbar tool-toolbar">
      <span className="dim truncate">{tools[0].node}</span>
      <span className="toolbar-divider" />
      {tools.map((open) => (
        <ToolBar key={open.id} open={open} />
      ))}
    </div>
  );
}
