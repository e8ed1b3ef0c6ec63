import { type ReactNode, useState } from "react";
import { labelOf } from "../../../comp/knobs/labels.ts";
import type { OpDescription } from "../../../sdk/catalog.ts";
import { lookupColor } from "../../curves/LookupControl.tsx";
import { Button } from "../../ui/index.ts";
import { KnobRow } from "./KnobRow.tsx";
import { Problems } from "./Problems.tsx";

interface KnobRowsProps {
  readonly node: string;
  readonly op: OpDescription;
  readonly names: readonly string[];
}

/** Several lookup curves share one canvas, with a tab for each. */
function CurveTabs({ node, op, names }: KnobRowsProps): ReactNode {
  const [wanted, setWanted] = useState("");
  const active = names.includes(wanted) ? wanted : names[0]!;
  return (
    <>
      <div className="knob-row">
        <div className="curve-tabs">
          {names.map((name) => (
            <Button key={name} variant="quiet" pressed={name === active} onClick={() => setWanted(name)}>
              <span style={{ borderColor: lookupColor(name) }}>{labelOf(name, op.knobs[name]!)}</span>
            </Button>
          ))}
        </div>
        {names.map(
          (name) =>
            name !== active && <Problems key={name} node={node} where={(at) => at.node === node && at.knob === name} />,
        )}
      </div>
      <KnobRow key={active} node={node} name={active} knob={op.knobs[active]!} />
    </>
  );
}

export function KnobRows({ node, op, names }: KnobRowsProps): ReactNode {
  const curves = names.filter((name) => op.knobs[name]!.kind === "curve");
  return names.map((name) => {
    if (curves.length < 2 || !curves.includes(name))
      return <KnobRow key={name} node={node} name={name} knob={op.knobs[name]!} />;
    return name === curves[0] && <CurveTabs key={name} node={node} op={op} names={curves} />;
  });
}
