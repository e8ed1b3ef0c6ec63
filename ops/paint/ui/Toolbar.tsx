import { compSettings, IconButton, icons, NumberField, Select, type ToolProps, useComp } from "bipack/ui";
import type { ReactNode } from "react";
import { BrushFields, Field, type FieldsProps, RangeFields, ToolFields } from "./fields.tsx";
import { titleOf } from "./format.ts";
import { SPANS, type Span } from "./lifetime.ts";
import { getPaint, getSettings, onionSkin, setPaint, setSettings, spanFor, usePaint, useSettings } from "./state.ts";
import { MODE_NAMES, MODES } from "./tools.ts";

function Lifetime({ node }: { readonly node: string }): ReactNode {
  const [{ range }, span] = [usePaint(node), useComp(() => spanFor(node))];

  function setSpan(to: Span): void {
    const { first, last } = compSettings();
    setPaint(node, { span: to, range: range.every((end) => end === null) ? [first, last] : range });
  }

  return (
    <Field name="lifetime">
      <Select label="Lifetime of new strokes" value={span} options={SPANS} onChange={setSpan} />
      {span === "range" && (
        <RangeFields
          {...{ node, range }}
          owner="brush"
          onChange={(change) => setPaint(node, { range: change(getPaint(node).range) })}
        />
      )}
    </Field>
  );
}

function OnionSkin(): ReactNode {
  const { isOn, opacity } = onionSkin.use();
  return (
    <div className="knob-control paint-field">
      <IconButton icon={icons.layers} label="Onion skin" command="onion" pressed={isOn} />
      {isOn && (
        <NumberField
          label="onion skin opacity"
          gesture="Set the Onion Skin's Opacity"
          min={0}
          max={1}
          value={opacity}
          onChange={(to) => onionSkin.set({ opacity: to })}
        />
      )}
    </div>
  );
}

/** It has two rows for every tool, so that the picture stays in place when the tool changes. */
export function PaintToolbar({ node }: ToolProps): ReactNode {
  const { mode } = usePaint(node);
  const fields: FieldsProps = {
    node,
    owner: "brush",
    settings: useSettings(node),
    onChange: (_, change) => setSettings(node, change(getSettings(node))),
  };
  return (
    <div className="paint-toolbar">
      <div>
        <span className="paint-tools">
          {MODE_NAMES.map((each) => (
            <IconButton
              key={each}
              icon={icons[MODES[each].icon]}
              label={titleOf(each)}
              command={each}
              pressed={mode === each}
            />
          ))}
        </span>
        {mode !== "select" && <BrushFields {...fields} />}
      </div>
      <div>
        {mode !== "select" && (
          <>
            <Lifetime node={node} />
            <ToolFields {...fields} />
            <OnionSkin />
          </>
        )}
        <span className="dim truncate paint-hint">{MODES[mode].hint}</span>
      </div>
    </div>
  );
}
