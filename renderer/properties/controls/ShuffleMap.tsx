import { ArrowLeft, ChevronDown, X } from "lucide-react";
import type { ReactNode } from "react";
import { nodeAt, own } from "../../../comp/document/document.ts";
import { isObject } from "../../../comp/document/json.ts";
import { withChanges } from "../../../comp/history/patch.ts";
import { channels } from "../../../sdk/channels.ts";
import { getComp } from "../../store/index.ts";
import { Button, IconButton, Menu, type MenuItem, TextField } from "../../ui/index.ts";
import { type KnobProps, store } from "../knob.ts";
import { Combo, channelItems, channelsAt } from "./channels.tsx";
import { textOf } from "./plain.tsx";

/** The ports that are worth offering, and how the map spells a channel of each. */
function portsOf(node: string): { readonly prefix: string; readonly names: readonly string[] }[] {
  const main = { prefix: "", names: channelsAt(node, ["in"]) };
  return nodeAt(getComp(), node)?.inputs?.A ? [main, { prefix: "A:", names: channelsAt(node, ["A"]) }] : [main];
}

/** A row for each output channel, which names the channel or number that it takes. */
export function ShuffleMap(props: KnobProps): ReactNode {
  const map = isObject(props.stored) ? props.stored : {};
  const set = (output: string, source: unknown): void => store(props, withChanges(map, [[output, source]]));

  function sourceItems(output: string): MenuItem[] {
    const item = (source: string | number, title: string = String(source)): MenuItem => ({
      title,
      checked: own(map, output) === source,
      run: () => set(output, source),
    });
    const [main, second] = portsOf(props.node).map(({ prefix, names }) =>
      channelItems(names, (name) => item(prefix + name)),
    );
    return [
      ...main!,
      ...(second ? [{ title: "Input A", items: second }] : []),
      "separator",
      item(0, "0 (black)"),
      item(1, "1 (white)"),
    ];
  }

  function layerItems(): MenuItem[] {
    return portsOf(props.node).flatMap(({ prefix, names }) =>
      ["", ...channels.layers(names)].map((layer): MenuItem => {
        const sources = names.filter((name) => channels.layerOf(name) === layer).slice(0, 4);
        // A layer of one channel, such as depth, is shown as grey.
        const spread = sources.length === 1 ? [...sources, ...sources, ...sources] : sources;
        const changes = channels.RGBA.map((output, at) => {
          const source = spread[at] && prefix + spread[at];
          return [output, source === output ? undefined : source] as const;
        });
        return { title: prefix + (layer || "rgba"), run: () => store(props, withChanges(map, changes)) };
      }),
    );
  }

  return (
    <div className="knob-stack">
      {[...new Set([...channels.RGBA, ...Object.keys(map)])].map((output) => (
        <div key={output} className="knob-control">
          <span className={`shuffle-output truncate channel-${channels.partOf(output).toLowerCase()}`} title={output}>
            {output}
          </span>
          <ArrowLeft className="dim" />
          <Combo
            label={`source of ${output}`}
            value={textOf(own(map, output) ?? null)}
            placeholder="unchanged"
            items={() => sourceItems(output)}
            onCommit={(text) =>
              set(output, text === "" ? undefined : Number.isFinite(Number(text)) ? Number(text) : text)
            }
          />
          <IconButton
            icon={X}
            label={`Leave ${output} out`}
            disabled={!Object.hasOwn(map, output)}
            onClick={() => set(output, undefined)}
          />
        </div>
      ))}
      <div className="knob-control">
        <TextField
          label="New output channel"
          placeholder="Add a channel: matte.R"
          value=""
          onCommit={(text) => text.trim() && set(text.trim(), own(map, text.trim()) ?? 0)}
        />
        <Menu items={layerItems}>
          <Button tooltip="Fills R, G, B and A from one layer">
            From Layer <ChevronDown />
          </Button>
        </Menu>
      </div>
    </div>
  );
}
