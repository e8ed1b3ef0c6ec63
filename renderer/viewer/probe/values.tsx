import type { ReactNode } from "react";
import { channels } from "../../../sdk/channels.ts";
import type { Samples } from "../../../server/viewer-protocol.ts";
import { classes } from "../../ui/index.ts";

/** About eight characters, and never 0 for a value that is not. */
export function formatSample(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "inf");
  const size = Math.abs(value);
  if (size >= 1e6 || (size > 0 && size < 1e-4)) return value.toExponential(2);
  return value.toFixed(size < 10 ? 5 : 5 - Math.floor(Math.log10(size)));
}

export function Sample({ channel, text }: { readonly channel: string; readonly text: string | undefined }): ReactNode {
  const value = Number(text);
  const isBroken = text !== undefined && !Number.isFinite(value);
  return (
    <span className={classes("sample", isBroken && "sample-broken")} data-part={channels.partOf(channel)}>
      {text === undefined ? "–" : formatSample(value)}
    </span>
  );
}

/** A hint of the colour: it is clamped, and goes through no view. */
export function Swatch({ values }: { readonly values: Samples }): ReactNode {
  const numbers = Object.values(values).map((text) => Math.min(1, Math.max(0, Number(text) || 0)));
  const [red = 0, green = red, blue = red] = numbers;
  return <span className="sample-swatch" style={{ background: `color(srgb-linear ${red} ${green} ${blue})` }} />;
}
