import { Checkbox, type ControlProps, compSettings, frameOf, IconButton, icons, Select, useComp } from "bipack/ui";
import { type ReactNode, useMemo, useState } from "react";
import { addCopies, changeStrokes, deleteStrokes, lower, raise, selectedStrokes } from "./actions.ts";
import { BrushFields, Field, type FieldsProps, RangeFields, ToolFields } from "./fields.tsx";
import { isAlive, type Stroke, settingsOf, titleOf } from "./format.ts";
import { strokesOf } from "./knob.ts";
import { lifetimeOf, type Range, SPANS, type Span, spanOf } from "./lifetime.ts";
import { StrokeList } from "./StrokeList.tsx";
import { useSelection } from "./selection.ts";
import { TOOL_NAMES } from "./tools.ts";

const TOOLS = TOOL_NAMES.map((tool) => ({ value: tool, label: titleOf(tool) }));
const ALWAYS: Range = [null, null];

/** They show the top stroke of the selection, and change all of it. */
function StrokeFields({ node, stroke, frame }: { node: string; stroke: Stroke; frame: number }): ReactNode {
  const fields: FieldsProps = {
    node,
    owner: "stroke",
    settings: settingsOf(stroke),
    onChange: (field, change) => changeStrokes(node, `Set ${field}`, (each) => change(settingsOf(each))),
  };
  const range = stroke.lifetime ?? ALWAYS;
  const setLifetime = (span: Span, change: (range: Range) => Range): void =>
    changeStrokes(node, "Set lifetime", ({ lifetime = ALWAYS }) => ({
      lifetime: lifetimeOf(span, frame, change(lifetime)),
    }));
  const closed = ([first, last]: Range): Range => [first ?? compSettings().first, last ?? compSettings().last];
  return (
    <>
      <Field name="tool">
        <Select
          label="stroke tool"
          value={fields.settings.tool}
          options={TOOLS}
          onChange={(tool) => fields.onChange("tool", () => ({ tool }))}
        />
      </Field>
      <BrushFields {...fields} />
      <ToolFields {...fields} />
      <Field name="lifetime">
        <Select
          label="stroke lifetime"
          value={spanOf(range, frame)}
          options={SPANS}
          onChange={(span) => setLifetime(span, closed)}
        />
      </Field>
      <Field name="frames">
        <RangeFields {...{ node, range }} owner="stroke" onChange={(change) => setLifetime("range", change)} />
      </Field>
    </>
  );
}

function Strokes({ node, strokes }: { readonly node: string; readonly strokes: readonly Stroke[] }): ReactNode {
  const [frame, selection] = [useComp(() => Math.round(frameOf(node))), useSelection(node)];
  const [isFiltered, setFiltered] = useState(false);
  const only = isFiltered ? frame : undefined;
  const rows = useMemo(
    () => [...strokes.keys()].filter((at) => only === undefined || isAlive(strokes[at]!, only)).reverse(),
    [strokes, only],
  );
  const top = strokes[selection.at(-1) ?? -1];
  const duplicate = (): void => addCopies(node, "Duplicate Strokes", selectedStrokes(node));
  return (
    <div className="knob-stack paint-panel">
      <div className="knob-control">
        <Checkbox checked={isFiltered} onChange={setFiltered}>
          Only this frame
        </Checkbox>
        <span className="dim truncate paint-count">
          {selection.length > 0 && `${selection.length.toLocaleString("en")} of `}
          {strokes.length.toLocaleString("en")}
        </span>
      </div>
      <StrokeList {...{ node, strokes, rows, selection, frame }} />
      <div className="knob-control">
        <IconButton icon={icons.up} label="Raise the strokes" disabled={!top} onClick={() => raise(node)} />
        <IconButton icon={icons.down} label="Lower the strokes" disabled={!top} onClick={() => lower(node)} />
        <IconButton icon={icons.copy} label="Duplicate the strokes" disabled={!top} onClick={duplicate} />
        <IconButton
          icon={icons.delete}
          label="Delete the strokes"
          disabled={!top}
          onClick={() => deleteStrokes(node)}
        />
      </div>
      {top && <StrokeFields node={node} stroke={top} frame={frame} />}
    </div>
  );
}

export function PaintPanel({ node }: ControlProps): ReactNode {
  const strokes = useComp(() => strokesOf(node));
  if (!strokes) return <span className="dim">They cannot be read. Right-click to edit them as JSON.</span>;
  return <Strokes node={node} strokes={strokes} />;
}
