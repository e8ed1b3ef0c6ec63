import type { XY } from "bipack/sdk";
import {
  frameOf,
  type HandleOf,
  inputOf,
  knobValue,
  queriesOf,
  setKnob,
  sharedState,
  type ToolProps,
  toast,
} from "bipack/ui";
import type { Cryptomatte } from "../../cryptomatte.ts";

export type PickerProps = ToolProps<HandleOf<"cryptomatte">>;

const HINT = "Click an object to add or remove it.";

/** The node that clicks on the picture go to, and what the last one did. */
export const picking = sharedState<{ node: string | null; news: string }>({ node: null, news: HINT });

export const pickFor = (node: string | null): void => picking.set({ node, news: HINT });

export const textOf = (node: string, knob: string): string => String(knobValue(node, knob) ?? "");

async function toggleObject({ node, handle }: PickerProps, at: XY, frame: number): Promise<void> {
  if (inputOf(node) === undefined) return picking.set({ news: "Nothing is plugged in." });
  const [layer, list] = [textOf(node, handle.layer), textOf(node, handle.list)];
  const picked = await queriesOf<typeof Cryptomatte>(node, { frame }).pickObject({ at, layer, list });
  if (!picked) return picking.set({ news: "There is no object there." });
  if (picking.get().node !== node || textOf(node, handle.list) !== list) return;
  setKnob(node, handle.list, picked.list);
  picking.set({ news: `${picked.isAdded ? "Added" : "Removed"} ${picked.name}` });
}

let clicks = Promise.resolve();

/** Clicks are taken in turn, since each builds on the list that the one before it left. */
export function pickAt(props: PickerProps, [x, y]: XY): void {
  const frame = frameOf(props.node);
  clicks = clicks
    .then(() => toggleObject(props, [Math.floor(x), Math.floor(y)], frame))
    .catch((error: Error) => toast(error.message, { level: "error" }));
}
