import type { ReactNode } from "react";
import { nodeAt } from "../../../comp/document/document.ts";
import { findOp } from "../../../comp/document/op-lookup.ts";
import type { Handle } from "../../../sdk/handles.ts";
import { getCatalog, getComp, inputImage, isDisabled, settingsOf, useDerived, useSession } from "../../store/index.ts";
import type { Projection } from "../camera.ts";
import { BoxHandle } from "./BoxHandle.tsx";
import { ColorToolbar } from "./ColorPicker.tsx";
import { Jack } from "./Jack.tsx";
import type { HandleKind, HandleOf, HandleProps } from "./kind.ts";
import { ObjectCatcher, ObjectToolbar } from "./ObjectPicker.tsx";
import { OnwardMotions, useProjectionOf } from "./onward.tsx";
import { LineHandle, PointHandle, QuadHandle } from "./Points.tsx";
import { Marquee } from "./roto/Marquee.tsx";
import { ShapesOverlay } from "./roto/Overlay.tsx";
import { ShapesToolbar } from "./roto/Toolbar.tsx";
import { TrackerOverlay } from "./tracker/TrackerOverlay.tsx";
import { TrackerToolbar } from "./tracker/TrackerToolbar.tsx";

/** A new tool adds its kind here, to sdk/handles.ts and to engine/bundles/check-handles.ts. */
const KINDS: { readonly [Kind in Handle["kind"]]: HandleKind<HandleOf<Kind>> } = {
  point: { Overlay: PointHandle },
  line: { Overlay: LineHandle },
  quad: { Overlay: QuadHandle },
  box: { Overlay: BoxHandle },
  tracker: { Overlay: TrackerOverlay, Toolbar: TrackerToolbar },
  transform: { Overlay: Jack },
  shapes: { Overlay: ShapesOverlay, Toolbar: ShapesToolbar, Ground: Marquee },
  color: { Toolbar: ColorToolbar },
  cryptomatte: { Toolbar: ObjectToolbar, Ground: ObjectCatcher },
};

const kindOf = (handle: Handle): HandleKind => KINDS[handle.kind] as HandleKind;

type OpenHandle = Omit<HandleProps, "projection"> & { readonly id: string };

/** Those of the enabled nodes whose panels are open, the topmost first: the newest panel's, and of those the last. */
function openHandles(): OpenHandle[] {
  const comp = getComp();
  return useSession.getState().panels.flatMap((node) => {
    const stored = nodeAt(comp, node);
    const handles = stored && findOp(getCatalog(), stored)?.handles;
    if (!handles || isDisabled(node)) return [];
    const format = inputImage(comp, node)?.format ?? settingsOf(comp).format;
    return handles.toReversed().map((handle, at) => ({ id: `${node} ${at}`, node, handle, format, depth: at }));
  });
}

function HandleOverlay({ projection: viewed, ...props }: HandleProps): ReactNode {
  const projection = useProjectionOf(props.node, viewed);
  const { Overlay } = kindOf(props.handle);
  return Overlay && projection && <Overlay {...props} projection={projection} />;
}

export function Handles({ projection }: { readonly projection: Projection }): ReactNode {
  // What is drawn last is on top, and is the one that a press finds.
  const handles = useDerived(openHandles).toReversed();
  return (
    <>
      <OnwardMotions nodes={handles.map(({ node }) => node)} />
      {handles.map(({ id, ...props }) => (
        <HandleOverlay key={id} {...props} projection={projection} />
      ))}
    </>
  );
}

const activeTool = (): OpenHandle | undefined => openHandles().find(({ handle }) => kindOf(handle).Toolbar);

export function HandleGround(): ReactNode {
  const tool = useDerived(activeTool);
  const Ground = tool && kindOf(tool.handle).Ground;
  return Ground && <Ground key={tool.id} node={tool.node} handle={tool.handle} />;
}

export function HandleToolbars(): ReactNode {
  const tool = useDerived(activeTool);
  const Toolbar = tool && kindOf(tool.handle).Toolbar;
  if (!Toolbar) return null;
  return (
    <div className="toolbar">
      <span className="dim truncate">{tool.node}</span>
      <span className="toolbar-divider" />
      <Toolbar key={tool.id} node={tool.node} handle={tool.handle} />
    </div>
  );
}
