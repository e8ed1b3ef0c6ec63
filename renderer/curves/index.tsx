import { Scan, Spline, Trash2 } from "lucide-react";
import { type ReactNode, useMemo, useRef } from "react";
import { useCommands } from "../commands/index.ts";
import { edit, useCatalog, useComp, useEngine, useSession } from "../store/index.ts";
import { ContextMenu, EmptyState, IconButton } from "../ui/index.ts";
import { WhileShown } from "../ui/WhileShown.tsx";
import { animatedCurves, storeCurves } from "./animated.ts";
import { type CanvasHandle, CurveCanvas } from "./CurveCanvas.tsx";
import { CurveList } from "./CurveList.tsx";
import { curveCommands } from "./commands.ts";
import { KeyField, ShapeButtons } from "./KeyTools.tsx";
import { type CurveModel, pickedKeys } from "./model.ts";
import { useKeySelection } from "./selection.ts";
import { useShownCurves } from "./shown.ts";

/** A shot's roto can hold many thousands of curves. */
const MAX_LISTED = 200;

function CurveEditor(): ReactNode {
  const [comp, catalog] = [useComp((comp) => comp), useCatalog()];
  const panels = useSession((session) => session.panels);
  const selectedNodes = useSession((session) => session.selection);
  const ids = useShownCurves((shown) => shown.ids);
  const canvas = useRef<CanvasHandle>(null);

  const dataAnswers = useEngine((engine) => engine.dataAnswers);
  // An expression that reads data is drawn again as the engine answers.
  const all = useMemo(
    () => animatedCurves(comp, catalog, [...new Set([...panels, ...selectedNodes])].sort()),
    [comp, catalog, panels, selectedNodes, dataAnswers],
  );
  const [listed, curves] = useMemo(() => {
    const first = all.slice(0, MAX_LISTED);
    const picked = first.filter(({ id }) => ids.includes(id));
    return [first, picked.length > 0 ? picked : first];
  }, [all, ids]);
  const [selection, select] = useKeySelection(curves);

  const model: CurveModel = {
    curves,
    isTime: true,
    selection,
    select,
    apply: (label, changes) =>
      edit(label, (now) => storeCurves(now, catalog, curves, changes, useSession.getState().frame)),
  };
  const latest = useRef(model);
  latest.current = model;
  const commands = useMemo(
    () =>
      curveCommands(
        () => latest.current,
        () => canvas.current?.frame(),
      ),
    [],
  );
  useCommands(commands);

  if (curves.length === 0) {
    return (
      <EmptyState icon={Spline} title="Nothing is animated here">
        Open or select an animated node, or set a key with the diamond beside a knob.
      </EmptyState>
    );
  }
  return (
    <>
      <div className="toolbar curve-toolbar">
        <span className="dim">frame</span>
        <KeyField model={model} of="x" label="Key frame" />
        <span className="dim">value</span>
        <KeyField model={model} of="y" label="Key value" />
        <span className="toolbar-divider" />
        <ShapeButtons model={model} />
        <span className="toolbar-divider" />
        <span className="dim">slopes</span>
        <KeyField model={model} of="slopeIn" label="Slope in" />
        <KeyField model={model} of="slopeOut" label="Slope out" />
        <span className="spacer" />
        <IconButton
          icon={Trash2}
          label="Delete keys"
          command="curves.delete"
          disabled={pickedKeys(model).length === 0}
        />
        <IconButton icon={Scan} label="Frame curves" command="curves.frame" />
      </div>
      <CurveList curves={listed} shown={curves} leftOut={all.length - listed.length} />
      <ContextMenu items={commands.map(({ id }) => ({ command: id }))}>
        <div className="curve-stage">
          <CurveCanvas ref={canvas} model={model} label="Animation curves" />
        </div>
      </ContextMenu>
    </>
  );
}

/** The curves of the nodes that are open or selected. */
export function CurvesPane(): ReactNode {
  return (
    <WhileShown className="curve-editor">
      <CurveEditor />
    </WhileShown>
  );
}
