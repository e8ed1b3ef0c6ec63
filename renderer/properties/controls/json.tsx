import { type ComponentType, type ReactNode, useMemo, useState } from "react";
import { isNumber } from "../../../comp/document/json.ts";
import { isAnimated } from "../../../comp/edits/key-list.ts";
import { parseJson } from "../../../comp/file/parse-json.ts";
import { useBundleControl } from "../../bundle-ui/BundleControl.tsx";
import { useComp } from "../../store/index.ts";
import { Button } from "../../ui/index.ts";
import { type KnobName, type KnobProps, store, storedIn } from "../knob.ts";
import { formatJson, jsonFault } from "./json-text.ts";
import { KnobNumber } from "./KnobNumber.tsx";
import { TextArea } from "./TextArea.tsx";

const MAX_GRID = 25;
/** A longer list, such as a shot's shapes, would be laid out again at every step of a drag in the viewer. */
const MAX_OPEN_LENGTH = 4000;

export function JsonText(props: KnobProps): ReactNode {
  const { name, stored } = props;
  const [isWanted, setWanted] = useState(false);
  const isShown = isWanted || JSON.stringify(stored).length <= MAX_OPEN_LENGTH;
  const text = useMemo(() => (isShown ? formatJson(stored) : ""), [isShown, stored]);
  if (!isShown) return <Button onClick={() => setWanted(true)}>Edit as JSON</Button>;
  return (
    <TextArea
      className="code"
      label={name}
      value={text}
      check={jsonFault}
      onCommit={(typed) => store(props, parseJson(typed))}
    />
  );
}

/** A short list of numbers, such as a range or a matrix. */
function NumberGrid(props: KnobProps): ReactNode {
  const parts = [...(props.stored as unknown[]).keys()];
  const columns = parts.length <= 4 ? parts.length : Math.ceil(Math.sqrt(parts.length));
  return (
    <div className="number-grid" style={{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }}>
      {parts.map((part) => (
        <KnobNumber key={part} of={props} part={part} digits={5} />
      ))}
    </div>
  );
}

const isNumberList = (value: unknown): boolean =>
  Array.isArray(value) &&
  value.length > 0 &&
  value.length <= MAX_GRID &&
  value.every((item) => isNumber(item) || isAnimated(item));

/** A bundle's own control for a knob, or one for a json knob that is better than its text. */
export function useRichEditor(named: KnobName): ComponentType<KnobProps> | undefined {
  const isGrid = useComp((comp) => named.knob.kind === "json" && isNumberList(storedIn(comp, named)));
  return useBundleControl(named) ?? (isGrid ? NumberGrid : undefined);
}
