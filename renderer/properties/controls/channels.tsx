import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { nodeAt } from "../../../comp/document/document.ts";
import { channels } from "../../../sdk/channels.ts";
import { getComp, inputImage, useEngine } from "../../store/index.ts";
import { IconButton, Menu, type MenuItem, TextField } from "../../ui/index.ts";
import { type KnobProps, store } from "../knob.ts";
import { textOf } from "./plain.tsx";

const SETS = ["all", "rgba", "rgb", "alpha", "none"];

/** The channels at some of a node's ports. Without `ports`: at all but the mask, and in its own output. */
export function channelsAt(node: string, ports?: readonly string[]): string[] {
  const comp = getComp();
  const plugged = Object.keys(nodeAt(comp, node)?.inputs ?? {}).filter((port) => port !== "mask");
  const images = (ports ?? plugged).map((port) => inputImage(comp, node, port));
  if (!ports) images.push(useEngine.getState().status.get(node)?.image);
  return channels.sort(new Set([...channels.RGBA, ...images.flatMap((image) => image?.channels ?? [])]));
}

/** The bare channels, then a submenu for each layer. */
export function channelItems(names: readonly string[], itemOf: (channel: string) => MenuItem): MenuItem[] {
  const inLayer = (layer: string): MenuItem[] => names.filter((name) => channels.layerOf(name) === layer).map(itemOf);
  return [...inLayer(""), ...channels.layers(names).map((layer) => ({ title: layer, items: inLayer(layer) }))];
}

interface ComboProps {
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly items: () => readonly MenuItem[];
  readonly onCommit: (text: string) => void;
}

/** A name that can be typed, since it may be new, or picked from those on offer. */
export function Combo({ items, onCommit, ...field }: ComboProps): ReactNode {
  return (
    <span className="combo">
      <TextField {...field} onCommit={(text) => onCommit(text.trim())} />
      <Menu items={items}>
        <IconButton icon={ChevronDown} label={`Choose ${field.label}`} />
      </Menu>
    </span>
  );
}

export function ChannelControl(props: KnobProps): ReactNode {
  const { node, name, knob, stored } = props;
  const itemOf = (title: string): MenuItem => ({ title, checked: title === stored, run: () => store(props, title) });
  const items = (): MenuItem[] => [
    ...(knob.choices ?? []).map(itemOf),
    ...channelItems(channelsAt(node, knob.host ? ["mask"] : undefined), itemOf),
  ];
  return (
    <Combo label={name} value={textOf(stored)} items={items} onCommit={(text) => store(props, text || knob.default)} />
  );
}

export function ChannelsControl(props: KnobProps): ReactNode {
  const { node, name, stored } = props;
  const given = [stored].flat().map(textOf);
  const storeList = (names: readonly string[]): void => store(props, names.length > 1 ? names : (names[0] ?? "none"));

  function items(): MenuItem[] {
    const available = channelsAt(node);
    const chosen = available.filter((channel) => given.some((one) => selects(one, channel, available)));
    const whole = (title: string): MenuItem => ({ title, checked: title === stored, run: () => store(props, title) });
    const toggle = (channel: string): MenuItem => ({
      title: channel,
      checked: chosen.includes(channel),
      run: () => storeList(available.filter((other) => chosen.includes(other) !== (other === channel))),
    });
    const layers = channels.layers(available).map(whole);
    const each = { title: "Each channel", items: channelItems(available, toggle) };
    return [...SETS.map(whole), "separator", ...layers, each];
  }

  const split = (text: string): string[] => text.split(",").flatMap((one) => one.trim() || []);
  return <Combo label={name} value={given.join(", ")} items={items} onCommit={(text) => storeList(split(text))} />;
}

/** A name that the image lacks selects nothing here. The engine reports it. */
function selects(name: string, channel: string, available: readonly string[]): boolean {
  try {
    return channels.select(name, available).includes(channel);
  } catch {
    return false;
  }
}
