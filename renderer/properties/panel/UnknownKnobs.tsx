import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { nodeAt, own } from "../../../comp/document/document.ts";
import { resetKnob } from "../../../comp/edits/index.ts";
import { quote } from "../../../comp/problems/wording.ts";
import type { OpDescription } from "../../../sdk/catalog.ts";
import { edit, getComp, useDerived } from "../../store/index.ts";
import { IconButton } from "../../ui/index.ts";
import { Problems } from "./Problems.tsx";

/** What the comp holds but the op does not declare: all of it, where the op is not loaded. It is kept on saving. */
export function UnknownKnobs({ node, op }: { readonly node: string; readonly op?: OpDescription }): ReactNode {
  const knobs = useDerived(() =>
    Object.entries(nodeAt(getComp(), node)?.knobs ?? {}).filter(([name]) => !own(op?.knobs, name)),
  );
  if (knobs.length === 0) return null;
  const remove = (name: string): void => edit(`Remove ${node}.${name}`, (comp) => resetKnob(comp, node, name));
  return (
    <div className="knob-section">
      {knobs.map(([name, value]) => (
        <div key={name} className="knob-row" data-knob={name}>
          <div className="knob-label">
            <span className="truncate" title={name}>
              {name}
            </span>
          </div>
          <div className="knob-control">
            <span className="code dim truncate selectable">{quote(value)}</span>
          </div>
          {op && <IconButton className="row-end" icon={Trash2} label={`Remove ${name}`} onClick={() => remove(name)} />}
          <Problems node={node} where={(problem) => problem.node === node && problem.knob === name} />
        </div>
      ))}
    </div>
  );
}
