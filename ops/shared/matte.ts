import type { Image, Log } from "bipack/sdk";

/** For an op whose matte marks what to leave out. An unplugged one has no channels, and is no mistake. */
export function warnOfMatteWithoutAlpha(matte: Image | undefined, log: Log): void {
  if (matte && matte.channels.length > 0 && !matte.channels.includes("A"))
    log.warn("its matte has no alpha, so it covers nothing");
}
