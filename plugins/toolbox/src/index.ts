import { defineBundle } from "bipack/sdk";
import { mendHotPixels } from "./commands.ts";
import { Falloff } from "./falloff.ts";
import { FindHotPixels } from "./find-hot-pixels.ts";
import { FixHotPixels } from "./fix-hot-pixels.ts";
import { hooks } from "./hooks.ts";
import { LensInfo } from "./lens-info.ts";
import { Pfm } from "./pfm.ts";
import { Svg } from "./svg.ts";

export default defineBundle({
  name: "toolbox",
  version: "1.0.0",
  ops: [LensInfo, Falloff, FindHotPixels, FixHotPixels, Svg],
  fileTypes: [Pfm],
  commands: { mendHotPixels },
  hooks,
});
