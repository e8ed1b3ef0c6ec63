import type { ReactNode } from "react";
import { isNumber } from "../../../comp/document/json.ts";
import { expressionOf, keysOf } from "../../../comp/edits/key-list.ts";
import { valueAt } from "../../../comp/edits/keys.ts";
import { knobTitle, setKnobValue, useDerived, useSession } from "../../store/index.ts";
import { stop } from "../../timeline/transport.ts";
import { classes } from "../../ui/index.ts";
import { resetValue, setExpression } from "../actions.ts";
import { editExpression } from "../expressions/editing.ts";
import { currentValue, type KnobProps, partName, storedAt } from "../knob.ts";
import { NumberField } from "../numbers/NumberField.tsx";
import { scaleOf } from "../numbers/numbers.ts";
import { Slider } from "../numbers/Slider.tsx";

interface KnobNumberProps {
  readonly of: KnobProps;
  /** Without it, the number stands for the whole knob. */
  readonly part?: number;
  readonly prefix?: string;
  readonly digits?: number;
  readonly className?: string;
  readonly withSlider?: boolean;
}

/** One number of a knob, which shows whether it is automatic, keyed or driven by an expression. */
export function KnobNumber({ of: props, part, withSlider, className, ...look }: KnobNumberProps): ReactNode {
  const { node, name, knob } = props;
  const path = part === undefined ? [] : [part];
  const leaf = storedAt(props, path);
  const evaluated = useDerived(() => {
    const whole = currentValue(props);
    return Array.isArray(whole) ? whole[part ?? 0] : whole;
  });
  const value = [evaluated, leaf].find(isNumber);
  const keys = keysOf(leaf);
  const isOnKey = useSession(({ frame }) => keys?.some((key) => key[0] === frame));
  const isDriven = expressionOf(leaf) !== undefined;
  const isAutomatic = props.stored === null;
  const scale = scaleOf(knob, part);

  function onChange(to: number): void {
    const whole = isAutomatic ? currentValue(props) : undefined;
    if (part !== undefined && Array.isArray(whole)) setKnobValue({ node, knob: name }, whole.with(part, to));
    else setKnobValue({ node, knob: name, path }, to);
  }

  const common = { label: partName(props, path), gesture: `Set ${knobTitle(node, name)}`, scale, onChange };
  return (
    <>
      <NumberField
        {...common}
        {...look}
        className={classes(className, keys && "is-animated", isOnKey && "is-on-key", isDriven && "is-driven")}
        part={part}
        value={value}
        placeholder={isAutomatic ? (knob.kind === "format" ? String(value) : "auto") : undefined}
        readOnly={isDriven}
        // Typing will set a key, so the frame must hold even where the value does.
        onFocus={keys && stop}
        onClear={knob.default === null ? () => resetValue(props) : undefined}
        onExpression={(text) => (text ? setExpression(props, path, text) : editExpression({ node, knob: name, path }))}
      />
      {withSlider && scale.slider && (
        <Slider
          {...common}
          value={value ?? 0}
          origin={[knob.default, valueAt(knob.default, [part ?? 0])].find(isNumber)}
          disabled={isDriven}
        />
      )}
    </>
  );
}
