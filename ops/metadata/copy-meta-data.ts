import { defineOp, port } from "bipack/sdk";
import { copyKeys } from "./entries.ts";
import { keysKnob } from "./keys.ts";

export const CopyMetaData = defineOp({
  name: "CopyMetaData",
  doc: "Gives one image the metadata of another. The keys that are not copied stay as they were.",
  inputs: {
    in: port.image({ doc: "Gives the pixels." }),
    meta: port.image({ doc: "Gives the metadata. Its pixels are not computed." }),
  },
  knobs: { keys: keysKnob("*", { doc: "Keys to copy, with spaces between. * stands for any text." }) },
  samples: [{ keys: "timecode reel" }],
  describe: ({ inputs, knobs }) =>
    inputs.in.with({ metadata: copyKeys(inputs.in.metadata, inputs.meta.metadata, knobs.keys) }),
});
