import { type Knobs, type KnobValues, knob } from "../../sdk/knobs.ts";
import type { OpKind } from "../../sdk/op.ts";
import { type Ports, port } from "../../sdk/ports.ts";
import type { AnyOp } from "./bundle.ts";

/** The host's knobs that blend a node's picture with its input. */
export const MASK_KNOBS = ["maskChannel", "invert_mask", "mix"] as const;

const CHANNELS_DOC = "The channels to change: all, rgb, rgba, alpha, a layer, or a list. The others pass through.";

const KNOBS = {
  channels: knob.channels("all", { doc: CHANNELS_DOC }),
  edges: knob.choice("auto", ["auto", "black", "repeat"], {
    doc: "What lies beyond the box: black, the nearest pixel, or auto, which repeats a plate and spreads an element.",
  }),
  unpremult: knob.boolean(false, {
    doc: "Divides by alpha before, and multiplies after. Light that has no alpha is changed as it is, and empty pixels stay empty.",
  }),
  maskChannel: knob.channel("A", {
    doc: "The channel of the mask input that limits the effect. It is held within 0 and 1.",
  }),
  invert_mask: knob.boolean(false, { doc: "Applies the effect where the mask is 0 instead." }),
  mix: knob.number(1, { slider: [0, 1], doc: "Blends from the input at 0 to the result at 1." }),
  disable: knob.boolean(false, { doc: "Passes the main input through." }),
};

export type HostKnobValues = Partial<KnobValues<typeof KNOBS>>;

const BY_KIND: Readonly<Record<OpKind, readonly (keyof typeof KNOBS)[]>> = {
  colour: ["channels", "unpremult", ...MASK_KNOBS, "disable"],
  filter: ["channels", "edges", ...MASK_KNOBS, "disable"],
  merge: [...MASK_KNOBS, "disable"],
  plain: ["disable"],
};

export const kindOf = (op: AnyOp): OpKind => op.kind ?? (op.pixel ? "colour" : "plain");

/** The knobs that the host adds to this op, and implements for it. */
export function hostKnobs(op: AnyOp): Knobs {
  const kind = kindOf(op);
  const channels = knob.channels(op.channels ?? (kind === "colour" ? "rgb" : "all"), { doc: CHANNELS_DOC });
  return Object.fromEntries(BY_KIND[kind].map((name) => [name, name === "channels" ? channels : KNOBS[name]]));
}

export function hostPorts(op: AnyOp): Ports {
  return kindOf(op) === "plain" ? {} : { mask: port.image({ optional: true, doc: "Limits the effect." }) };
}
