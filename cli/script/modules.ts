import { built } from "../../engine/base/paths.ts";

/** What a script may import with no install. They are always those of the Bipack that runs it. */
export const MODULES: ReadonlyMap<string, string> = new Map([
  ["bipack/api", built("api.js")],
  ["bipack/sdk", built("sdk.js")],
]);
