import { channelNamed } from "../channels.ts";
import type { Draft } from "../draft.ts";

const mainPort = (draft: Draft): string => ["B", "in0"].find((port) => port in draft.wires) ?? "in";

/** An op that has no `channels` of its own is followed by a Copy. */
export function carryChannels(draft: Draft, fallback: string): void {
  const channels = draft.selection("channels", fallback);
  const declared = draft.describe().knobs.channels;
  if (!declared && channels !== "all") {
    draft.after("A", "Copy", { from: channels, to: channels }, { B: mainPort(draft) });
  } else if (declared && declared.default !== channels) draft.knobs.channels = channels;
}

/** The mask, `mix` and `unpremult`. An op that lacks the first two is followed by a Keymix. */
export function carryMask(draft: Draft): void {
  const { knobs: declared } = draft.describe();
  const { wires, main } = draft;
  const wired = channelNamed(draft.text("maskChannelMask", draft.text("maskChannel", "alpha")));
  const own = channelNamed(draft.text("maskChannelInput", "none"));
  const [source, channel] = wires.mask ? ["mask", wired] : [mainPort(draft), own];
  const knobs: Record<string, unknown> = {};
  if (channel !== undefined && channel !== "A") knobs.maskChannel = channel;
  const invert = draft.number(draft.has("invertMask") ? "invertMask" : "invert_mask", 0);
  if (invert !== 0) knobs.invert_mask = invert === 1 || invert;
  const mix = declared.mix ? 1 : draft.number("mix", 1);
  if (mix !== 1) knobs.mix = mix;

  delete main.inputs.mask;
  const mask: Record<string, string> = channel === undefined ? {} : { mask: source };
  if (declared.mix) {
    Object.assign(main.knobs, knobs);
    Object.assign(main.inputs, mask);
  } else if (channel !== undefined || mix !== 1) draft.after("A", "Keymix", knobs, { B: mainPort(draft), ...mask });

  const divisor = channelNamed(draft.text("unpremult", "none"));
  if (divisor === "A" && declared.unpremult) main.knobs.unpremult = true;
  else if (divisor !== undefined) draft.lose("unpremult");
}
