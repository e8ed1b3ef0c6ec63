import { defineBundle } from "bipack/sdk";
import { Vignette } from "./vignette.ts";

export default defineBundle({ name: "starter", version: "0.1.0", ops: [Vignette] });
