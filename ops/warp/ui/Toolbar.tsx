import {
  Button,
  Checkbox,
  classes,
  frameOf,
  IconButton,
  icons,
  Menu,
  type ToolProps,
  Tooltip,
  useComp,
} from "bipack/ui";
import { type ReactNode, useEffect } from "react";
import { copyCommands } from "./commands.ts";
import { chooseTool } from "./drawing.ts";
import { chosenKeys } from "./editing.ts";
import type { Warp } from "./form.ts";
import { DIRECTIONS, gridForm } from "./grid-form.ts";
import { splineForm, storedPairs } from "./spline-form.ts";
import { preferences, selectionOf, setWarp, type Tool, useWarp } from "./state.ts";

const EDITING = { source: "Source", target: "Target", both: "Both" } as const;

const HINTS: Readonly<Record<Tool, string>> = {
  select: "Double-click a curve to add a point.",
  curve: "Click or drag to add points. Click the first to close, or press Enter to end.",
  pin: "Click to hold the picture, or drag to pull it.",
};

/** The buttons of both warps, around those of one. */
function Toolbar({
  node,
  form,
  hint,
  children,
}: Warp & { readonly hint: string; readonly children: ReactNode }): ReactNode {
  const warp = { node, form };
  const { editing } = useWarp(node);
  const { isAutoKeyed } = preferences.use();
  const keys = useComp(() => chosenKeys(warp));
  const isOnKey = useComp(() => keys.includes(frameOf(node)));
  const isEmpty = useComp(() => selectionOf(warp).length === 0);
  return (
    <>
      {Object.entries(EDITING).map(([id, label]) => (
        <Button key={id} className={`warp-side is-${id}`} variant="quiet" command={id} pressed={editing === id}>
          {label}
        </Button>
      ))}
      <span className="toolbar-divider" />
      {children}
      <IconButton icon={icons.smooth} label="Smooth" command="smooth" disabled={isEmpty} />
      <Menu items={() => copyCommands(warp).map(({ title, run }) => ({ title, run }))}>
        <IconButton icon={icons.copy} label="Copy between source and target" />
      </Menu>
      <span className="toolbar-divider" />
      <IconButton
        className={classes("warp-key", keys.length > 0 && "is-animated", isOnKey && "is-on-key")}
        icon={icons.key}
        label={isOnKey ? "Remove the warp's key" : "Key the warp"}
        command="key"
      />
      <Tooltip content="An edit sets a key at this frame. When off, only what has keys gets another.">
        <span className="warp-auto-key">
          <Checkbox checked={isAutoKeyed} onChange={(isOn) => preferences.set({ isAutoKeyed: isOn })}>
            Auto-key
          </Checkbox>
        </span>
      </Tooltip>
      <span className="toolbar-divider" />
      <span className="dim truncate warp-hint">{hint}</span>
    </>
  );
}

export function GridToolbar({ node }: ToolProps): ReactNode {
  useWarp(node);
  const isEmpty = useComp(() => selectionOf({ node, form: gridForm }).length === 0);
  return (
    <Toolbar node={node} form={gridForm} hint="Double-click a line to add one across it.">
      {DIRECTIONS.map((direction) => (
        <span key={direction} className="warp-lines">
          <span className="dim">{direction}</span>
          <IconButton icon={icons.add} label={`Add a ${direction.toLowerCase()}`} command={`add${direction}`} />
          <IconButton
            icon={icons.delete}
            label={`Remove the selected ${direction.toLowerCase()}s`}
            command={`remove${direction}`}
            disabled={isEmpty}
          />
        </span>
      ))}
      <span className="toolbar-divider" />
    </Toolbar>
  );
}

export function SplineToolbar({ node }: ToolProps): ReactNode {
  const { tool } = useWarp(node);
  const isEmpty = useComp(() => selectionOf({ node, form: splineForm }).length === 0);
  useEffect(() => {
    chooseTool(node, storedPairs(node).length === 0 ? "curve" : "select");
    return () => setWarp(node, { unfinished: null });
  }, [node]);
  return (
    <Toolbar node={node} form={splineForm} hint={HINTS[tool]}>
      <IconButton icon={icons.pointer} label="Select" command="select" pressed={tool === "select"} />
      <IconButton icon={icons.bezier} label="Curve" command="curve" pressed={tool === "curve"} />
      <IconButton icon={icons.crosshair} label="Pin" command="pin" pressed={tool === "pin"} />
      <span className="toolbar-divider" />
      <IconButton icon={icons.cusp} label="Cusp" command="cusp" disabled={isEmpty} />
    </Toolbar>
  );
}
