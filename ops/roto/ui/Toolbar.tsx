import { Checkbox, classes, frameOf, type Icon, IconButton, icons, Tooltip, useComp } from "bipack/ui";
import { type ReactNode, useEffect } from "react";
import { selectedKeys } from "./actions.ts";
import { rotoIcons } from "./icons.tsx";
import { Ripple } from "./Ripple.tsx";
import { selectionOf } from "./selection.ts";
import { storedRows, type Target, takesAll } from "./shapes.ts";
import { preferences, setRoto, type Tool, useRoto } from "./state.ts";

const TOOLS: readonly { tool: Tool; icon: Icon; label: string; hint: string; needsAll?: true }[] = [
  {
    tool: "select",
    icon: icons.pointer,
    label: "Select",
    hint: "Ctrl-drag a point to feather. Double-click an outline to add one.",
  },
  {
    tool: "transform",
    icon: rotoIcons.jack,
    label: "Transform",
    hint: "Select a shape or a layer, and drag its handle. Ctrl moves the center.",
    needsAll: true,
  },
  {
    tool: "bezier",
    icon: icons.bezier,
    label: "Bézier",
    hint: "Click or drag to add points. Click the first, or press Enter, to close.",
  },
  {
    tool: "bspline",
    icon: rotoIcons.bSpline,
    label: "B-spline",
    hint: "Click to add points. Click the first, or press Enter, to close.",
    needsAll: true,
  },
  {
    tool: "open",
    icon: rotoIcons.line,
    label: "Open spline",
    hint: "Click or drag to add points. Double-click, or press Enter, to end.",
    needsAll: true,
  },
  {
    tool: "ellipse",
    icon: icons.circle,
    label: "Ellipse",
    hint: "Drag. Shift makes a circle, and Ctrl starts from the middle.",
  },
  {
    tool: "rectangle",
    icon: icons.square,
    label: "Rectangle",
    hint: "Drag. Shift makes a square, and Ctrl starts from the middle.",
  },
];

function Refinements(target: Target): ReactNode {
  const { node } = target;
  const { tool } = useRoto(node);
  const { isAutoKeyed } = preferences.use();
  const keys = useComp(() => selectedKeys(target));
  const disabled = useComp(() => selectionOf(target).size === 0);
  const isOnKey = useComp(() => keys.includes(frameOf(node)));
  return (
    <>
      <span className="toolbar-divider" />
      <IconButton icon={icons.smooth} label="Smooth" command="smooth" disabled={disabled} />
      <IconButton icon={icons.cusp} label="Cusp" command="cusp" disabled={disabled} />
      <IconButton icon={icons.feather} label="Feather" command="feather" disabled={disabled} />
      <span className="toolbar-divider" />
      <IconButton
        className={classes("roto-key", keys.length > 0 && "is-animated", isOnKey && "is-on-key")}
        icon={icons.key}
        label={isOnKey ? "Remove the shape's key" : "Key the shape"}
        command="key"
        disabled={disabled}
      />
      <Tooltip content="An edit keys the whole shape at this frame. When off, it shifts every key alike.">
        <span className="roto-auto-key">
          <Checkbox checked={isAutoKeyed} onChange={(isOn) => preferences.set({ isAutoKeyed: isOn })}>
            Auto-key
          </Checkbox>
        </span>
      </Tooltip>
      {isAutoKeyed && <Ripple />}
      <span className="toolbar-divider" />
      <span className="dim truncate roto-hint">{TOOLS.find((each) => each.tool === tool)!.hint}</span>
    </>
  );
}

export function ShapesToolbar({ node, handle }: Target): ReactNode {
  const target = { node, handle };
  const { tool } = useRoto(node);

  useEffect(() => {
    setRoto(node, { tool: storedRows({ node, handle }).length === 0 ? "bezier" : "select", unfinished: null });
    return () => setRoto(node, { unfinished: null });
  }, [node, handle]);

  return (
    <>
      {TOOLS.filter(({ needsAll }) => !needsAll || takesAll(target)).map(({ tool: each, icon, label }) => (
        <IconButton key={each} icon={icon} label={label} command={each} pressed={tool === each} />
      ))}
      {/* A tracker needs only a rough outline, and the room for its own buttons. */}
      {handle.follows !== "self" && <Refinements {...target} />}
    </>
  );
}
