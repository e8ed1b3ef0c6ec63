import { type ReactNode, useState } from "react";
import { addUserKnob } from "../../../comp/groups/index.ts";
import { USER_KNOB_KINDS, type UserKnob } from "../../../comp/knobs/user-knobs.ts";
import { ProblemError } from "../../../comp/problems/problem.ts";
import type { KnobKind } from "../../../sdk/knobs.ts";
import { edit, getCatalog } from "../../store/index.ts";
import { FormError, FormRow } from "../../ui/FormRow.tsx";
import { Button, Dialog, Select, showDialog, TextField } from "../../ui/index.ts";
import { readTyped } from "../numbers/numbers.ts";

const WITH_SLIDER: readonly KnobKind[] = ["number", "integer", "xy", "xyz", "color"];
const BLANK = { name: "", label: "", doc: "", initial: "0", low: "0", high: "1", choices: "" };

function declarationOf(kind: KnobKind, form: typeof BLANK): UserKnob {
  const { label, doc } = form;
  const common = { kind, ...(label && { label }), ...(doc && { doc }) };
  if (kind === "choice")
    return { ...common, choices: [...new Set(form.choices.split(",").flatMap((one) => one.trim() || []))] };
  if (!WITH_SLIDER.includes(kind)) return common;
  const slider = [readTyped(form.low), readTyped(form.high)] as const;
  if (slider[0] >= slider[1]) throw new Error("the slider must end above its start");
  return { ...common, default: readTyped(form.initial), slider };
}

function AddKnobDialog({ node, close }: { readonly node: string; readonly close: () => void }): ReactNode {
  const [kind, setKind] = useState<KnobKind>("number");
  const [form, setForm] = useState(BLANK);
  const [fault, setFault] = useState<string>();

  function add(): void {
    const name = form.name.trim();
    try {
      edit(`Add Knob ${node}.${name}`, (comp) =>
        addUserKnob(comp, getCatalog(), node, name, declarationOf(kind, form)),
      );
      close();
    } catch (error) {
      setFault((error instanceof ProblemError ? error.problems[0]! : (error as Error)).message);
    }
  }

  const field = (key: keyof typeof BLANK, label: string, placeholder?: string): ReactNode => (
    <TextField
      label={label}
      placeholder={placeholder}
      value={form[key]}
      onChange={(text) => setForm({ ...form, [key]: text })}
    />
  );
  const actions = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button type="submit" variant="primary" disabled={form.name.trim() === ""}>
        Add
      </Button>
    </>
  );
  return (
    <Dialog title={`Add a Knob to ${node}`} className="add-knob" actions={actions} onSubmit={add} onClose={close}>
      <FormRow label="Name">{field("name", "Name", "What expressions call it")}</FormRow>
      <FormRow label="Kind">
        <Select label="Kind" value={kind} options={USER_KNOB_KINDS} onChange={setKind} />
      </FormRow>
      {kind === "choice" && <FormRow label="Choices">{field("choices", "Choices", "low, medium, high")}</FormRow>}
      {WITH_SLIDER.includes(kind) && (
        <>
          <FormRow label="Default">{field("initial", "Default")}</FormRow>
          <FormRow label="Slider">
            {field("low", "Start of the slider")} to {field("high", "End of the slider")}
          </FormRow>
        </>
      )}
      <FormRow label="Label">{field("label", "Label", "Optional")}</FormRow>
      <FormRow label="Tooltip">{field("doc", "Tooltip", "Optional")}</FormRow>
      <FormError message={fault} />
    </Dialog>
  );
}

export const askForKnob = (node: string): Promise<unknown> =>
  showDialog((close) => <AddKnobDialog node={node} close={() => close()} />);
