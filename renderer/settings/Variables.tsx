import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, FormRow, IconButton, TextField } from "../ui/index.ts";
import type { Variable } from "./draft.ts";

interface VariablesProps {
  readonly vars: readonly Variable[];
  readonly onChange: (vars: readonly Variable[]) => void;
}

export function Variables({ vars, onChange }: VariablesProps): ReactNode {
  const change = (changed: Variable): void =>
    onChange(vars.map((other) => (other.key === changed.key ? changed : other)));
  const add = (): void => onChange([...vars, { key: (vars.at(-1)?.key ?? 0) + 1, name: "", value: "" }]);
  return (
    <>
      {vars.map((variable, index) => (
        <FormRow key={variable.key} label={index === 0 ? "Variables" : undefined}>
          <TextField
            className="settings-name"
            label={`Name of variable ${index + 1}`}
            placeholder="NAME"
            autoFocus={variable.name === ""}
            value={variable.name}
            onChange={(name) => change({ ...variable, name })}
          />
          <TextField
            className="spacer"
            label={`Value of variable ${index + 1}`}
            placeholder="Value"
            value={variable.value}
            onChange={(value) => change({ ...variable, value })}
          />
          <IconButton icon={X} label="Remove Variable" onClick={() => onChange(vars.toSpliced(index, 1))} />
        </FormRow>
      ))}
      <FormRow label={vars.length === 0 ? "Variables" : undefined}>
        <Button icon={Plus} onClick={add}>
          Add Variable
        </Button>
        <span className="dim">{"A path names one as ${NAME}."}</span>
      </FormRow>
    </>
  );
}
