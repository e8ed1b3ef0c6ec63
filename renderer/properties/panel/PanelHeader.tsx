import { Ban, ChevronDown, ChevronRight, Ellipsis, Eye, X } from "lucide-react";
import type { ReactNode } from "react";
import { nodeAt } from "../../../comp/document/document.ts";
import { renameNode, setKnobs, setNodeField } from "../../../comp/edits/index.ts";
import { isAnnotation } from "../../../comp/edits/positions.ts";
import { nameOf } from "../../../comp/groups/index.ts";
import type { OpDescription } from "../../../sdk/catalog.ts";
import { colorOf, opColor } from "../../graph/drawing/face.ts";
import {
  closePanel,
  edit,
  getCatalog,
  getComp,
  revealNode,
  setKnobValue,
  useComp,
  useKnobValue,
  useSession,
  viewNode,
} from "../../store/index.ts";
import { Button, IconButton, Menu, type MenuItem, Popover, reportError, TextField, Tooltip } from "../../ui/index.ts";
import { askForKnob } from "./AddKnobDialog.tsx";
import { setOpen } from "./folds.ts";

const NODE_COLORS = {
  Red: "#9e4646",
  Orange: "#9a6238",
  Yellow: "#857a35",
  Green: "#4b7a4d",
  Teal: "#357a80",
  Blue: "#46709e",
  Purple: "#7d5799",
  Grey: "#666666",
};

function NodeColor({ node, op }: { readonly node: string; readonly op?: OpDescription }): ReactNode {
  const own = useComp((comp) => colorOf(nodeAt(comp, node) ?? { op: "" }));
  const set = (color?: string): void =>
    edit(`Set Colour of ${node}`, (comp) => setNodeField(comp, node, "color", color));
  const style = { backgroundColor: own ?? (op && opColor(getCatalog(), op)) };
  return (
    <Popover
      label="Node colour"
      className="node-colors"
      align="start"
      trigger={<Button className="swatch" tooltip="Node colour" aria-label="Node colour" style={style} />}
    >
      {Object.entries(NODE_COLORS).map(([name, color]) => (
        <Button
          key={name}
          className="swatch"
          tooltip={name}
          aria-label={name}
          style={{ background: color }}
          onClick={() => set(color)}
        />
      ))}
      <TextField
        label="Colour as hex"
        placeholder="#rrggbb"
        value={own ?? ""}
        onCommit={(text) => /^#?[\da-f]{6}$/i.test(text) && set(`#${text.slice(-6)}`)}
      />
      <Button disabled={own === undefined} onClick={() => set()}>
        Default
      </Button>
    </Popover>
  );
}

function DisableButton({ node }: { readonly node: string }): ReactNode {
  const isDisabled = useKnobValue(node, "disable") === true;
  const toggle = (): void => setKnobValue({ node, knob: "disable" }, !isDisabled);
  return <IconButton icon={Ban} label="Disable" pressed={isDisabled} onClick={toggle} />;
}

/** Data stays, since it may have taken long to make, and so does a file. */
function resetKnobs(node: string, op: OpDescription): void {
  const names = Object.keys(nodeAt(getComp(), node)?.knobs ?? {});
  const reset = names.filter((name) => !["data", "file", undefined].includes(op.knobs[name]?.kind));
  edit(`Reset ${node}`, (comp) => setKnobs(comp, node, Object.fromEntries(reset.map((name) => [name, undefined]))));
}

interface PanelHeaderProps {
  readonly node: string;
  readonly op: OpDescription | undefined;
  readonly isOpen: boolean;
}

export function PanelHeader({ node, op, isOpen }: PanelHeaderProps): ReactNode {
  const opName = useComp((comp) => nodeAt(comp, node)?.op);
  const hasPicture = useComp((comp) => !isAnnotation(nodeAt(comp, node)));
  const isViewed = useSession(({ slots, activeSlot }) => slots[activeSlot] === node);

  function rename(to: string): void {
    try {
      edit(`Rename ${node}`, (comp) => renameNode(comp, getCatalog(), node, to.trim()));
    } catch (error) {
      reportError(error);
    }
  }

  const items: MenuItem[] = [
    { title: "Show in Graph", run: () => revealNode(node) },
    { title: "Add Knob…", disabled: !op, run: () => askForKnob(node) },
    { title: "Reset Knobs", disabled: !op, run: () => resetKnobs(node, op!) },
    "separator",
    { command: "properties.closeAll" },
  ];
  return (
    <header className="panel-header">
      <IconButton
        icon={isOpen ? ChevronDown : ChevronRight}
        label={isOpen ? "Fold" : "Unfold"}
        onClick={() => setOpen(node, !isOpen)}
      />
      <NodeColor node={node} op={op} />
      <TextField className="panel-name" label="Name" title={node} value={nameOf(node)} onCommit={rename} />
      <Tooltip content={op?.doc.replaceAll("`", "")}>
        <span className="panel-op truncate">{opName}</span>
      </Tooltip>
      {hasPicture && (
        <IconButton icon={Eye} label="Show in the viewer" pressed={isViewed} onClick={() => viewNode(node)} />
      )}
      {op && hasPicture && <DisableButton node={node} />}
      <Menu items={items}>
        <IconButton icon={Ellipsis} label="More" />
      </Menu>
      <IconButton icon={X} label="Close panel" onClick={() => closePanel(node)} />
    </header>
  );
}
