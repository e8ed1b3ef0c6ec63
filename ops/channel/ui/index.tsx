import "./shuffle.css";
import { channels } from "bipack/sdk";
import {
  Button,
  Combo,
  type ControlProps,
  IconButton,
  icons,
  Menu,
  type OpControl,
  storedKnob,
  storeKnob,
  TextField,
  useComp,
} from "bipack/ui";
import type { ReactNode } from "react";
import { layerItems, type Source, sourceItems } from "./sources.ts";

/** A map that was typed by hand may be anything. The node's problems say what is wrong with it. */
const entriesOf = (stored: unknown): [string, unknown][] =>
  typeof stored === "object" && stored !== null && !Array.isArray(stored) ? Object.entries(stored) : [];

function parseSource(text: string): Source {
  if (text === "") return undefined;
  return Number.isFinite(Number(text)) ? Number(text) : text;
}

const spell = (source: unknown): string => (typeof source === "string" ? source : (JSON.stringify(source) ?? ""));

/** A row for each output channel, which names the channel or number that it takes. */
function ShuffleMap({ node, knob }: ControlProps): ReactNode {
  const map = new Map(entriesOf(useComp(() => storedKnob(node, knob))));

  function change(sources: Readonly<Record<string, unknown>>): void {
    const changed = new Map([...entriesOf(storedKnob(node, knob)), ...Object.entries(sources)]);
    storeKnob(node, knob, Object.fromEntries([...changed].filter(([, source]) => source !== undefined)));
  }

  return (
    <div className="knob-stack">
      {[...new Set([...channels.RGBA, ...map.keys()])].map((output) => (
        <div key={output} className="knob-control">
          <span className={`shuffle-output truncate channel-${channels.partOf(output).toLowerCase()}`} title={output}>
            {output}
          </span>
          <icons.left className="dim" />
          <Combo
            label={`source of ${output}`}
            value={spell(map.get(output))}
            placeholder="unchanged"
            items={() => sourceItems(node, map.get(output), (source) => change({ [output]: source }))}
            onCommit={(text) => change({ [output]: parseSource(text) })}
          />
          <IconButton
            icon={icons.close}
            label={`Leave ${output} out`}
            disabled={!map.has(output)}
            onClick={() => change({ [output]: undefined })}
          />
        </div>
      ))}
      <div className="knob-control">
        <TextField
          label="New output channel"
          placeholder="Add a channel: matte.R"
          value=""
          onCommit={(text) => text.trim() && change({ [text.trim()]: map.get(text.trim()) ?? 0 })}
        />
        <Menu items={() => layerItems(node, change)}>
          <Button tooltip="Fills R, G, B and A from one layer">
            From Layer <icons.dropdown />
          </Button>
        </Menu>
      </div>
    </div>
  );
}

export const shuffleMap: OpControl = { op: "Shuffle", knob: "map", Control: ShuffleMap };
