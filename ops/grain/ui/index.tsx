// Shows a noise profile: each channel's noise against its level, and what sizes it is made of.
import "./profile.css";
import type { NoiseProfile } from "bipack/sdk";
import type { TypeView, ViewProps } from "bipack/ui";
import type { ReactNode } from "react";

const CHANNELS = ["red", "green", "blue"] as const;

const short = (value: number): number => Number(value.toPrecision(2));
const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function Plot({ profile }: { readonly profile: NoiseProfile }): ReactNode {
  const points = CHANNELS.flatMap((channel) => profile[channel]);
  const highest = Math.max(...points.map(({ deviation }) => deviation));
  const brightest = Math.max(1e-6, ...points.map(({ level }) => level));
  // The root gives shadows about the room that they have on a screen.
  const across = (level: number): number => Math.sqrt(Math.max(0, level) / brightest);
  const pathOf = (channel: (typeof CHANNELS)[number]): string =>
    profile[channel]
      .map(({ level, deviation }, at) => `${at ? "L" : "M"}${across(level)} ${1 - deviation / highest}h0`)
      .join("");
  return (
    <div className="noise-plot">
      <span>{short(highest)}</span>
      <span>0</span>
      <svg viewBox="-0.02 -0.06 1.04 1.08" preserveAspectRatio="none" role="img" aria-label="Noise at each level">
        {CHANNELS.map((channel) => (
          <path key={channel} className={channel} d={pathOf(channel)} />
        ))}
      </svg>
      <p>
        <span>level 0</span>
        <span>{short(brightest / 4)}</span>
        <span>{short(brightest)}</span>
      </p>
    </div>
  );
}

function ProfileView({ value }: ViewProps<NoiseProfile>): ReactNode {
  if (CHANNELS.every((channel) => value[channel].length === 0)) return <span className="dim">No noise was found.</span>;
  return (
    <>
      <Plot profile={value} />
      <table className="noise-scales">
        <thead>
          <tr>
            <th title="In pixels, as Blur measures it. At 0, each pixel is its own.">Size</th>
            <th title="Of each channel's variance.">Share of R, G, B</th>
            <th title="At 100%, the channels have the same grain, which is grey.">Correlation</th>
          </tr>
        </thead>
        <tbody>
          {value.scales.map(({ size, share, correlation }, at) => (
            <tr key={at}>
              <td>{[...new Set(size.map(short))].join(" × ")}</td>
              <td>{share.map((part) => `${Math.round(100 * part)}%`).join(" ")}</td>
              <td>{Math.round(100 * mean(correlation)) + 0}%</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

export const profileView: TypeView = { type: "bipack.NoiseProfile", View: ProfileView };
