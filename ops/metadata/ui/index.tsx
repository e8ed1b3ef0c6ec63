import {
  type ControlProps,
  IconButton,
  icons,
  type OpControl,
  storedKnob,
  storeKnob,
  TextField,
  toast,
  useComp,
} from "bipack/ui";
import type { ReactNode } from "react";

type Entry = [key: string, value: unknown];

const spell = (value: unknown): string => (typeof value === "string" ? value : (JSON.stringify(value) ?? ""));

/** Only text that a number spells back exactly is one, so that the shot 0010 keeps its zeros. */
const parse = (text: string): unknown => (Number.isFinite(+text) && String(+text) === text ? +text : text);

function KeyPatterns({ node, knob }: ControlProps): ReactNode {
  const stored = useComp(() => storedKnob(node, knob));
  const text = Array.isArray(stored) ? stored.join(" ") : spell(stored);
  return <TextField label={knob} placeholder="none" value={text} onCommit={(typed) => storeKnob(node, knob, typed)} />;
}

/** A row for each key and its value. */
function Entries({ node, knob }: ControlProps): ReactNode {
  const entries: Entry[] = Object.entries(Object(useComp(() => storedKnob(node, knob))));

  /** An empty key removes the row. */
  function change(row: number, typedKey: string, value: unknown): void {
    const key = typedKey.trim();
    if (entries.some(([other], at) => other === key && at !== row)) toast(`${key} is set already.`);
    else
      storeKnob(
        node,
        knob,
        Object.fromEntries(entries.toSpliced(row, 1, [key, value]).filter(([name]) => name !== "")),
      );
  }

  return (
    <div className="knob-stack">
      {entries.map(([key, value], row) => (
        <div key={key} className="knob-control">
          <TextField label={`key ${key}`} value={key} onCommit={(text) => change(row, text, value)} />
          <TextField
            label={`value of ${key}`}
            value={spell(value)}
            onCommit={(text) => change(row, key, parse(text))}
          />
          <IconButton icon={icons.close} label={`Do not set ${key}`} onClick={() => change(row, "", value)} />
        </div>
      ))}
      <TextField
        label="New key"
        placeholder="Add a key: reel"
        value=""
        onCommit={(text) => change(entries.length, text, "")}
      />
    </div>
  );
}

export const metadataControls: readonly OpControl[] = [
  { op: "ModifyMetaData", knob: "set", Control: Entries },
  { op: "ModifyMetaData", knob: "remove", Control: KeyPatterns },
  { op: "CopyMetaData", knob: "keys", Control: KeyPatterns },
  { op: "Write", knob: "metadata", Control: KeyPatterns },
];
