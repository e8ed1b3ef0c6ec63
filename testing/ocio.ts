import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { noise } from "./exr.ts";
import { FakeTile } from "./tiles.ts";

export const STUDIO_CONFIG = "ocio://studio-config-v4.0.0_aces-v2.0_ocio-v2.5";
/** The last one with the ACES 1.0 views. */
export const ACES_1_CONFIG = "ocio://studio-config-v2.2.0_aces-v1.3_ocio-v2.4";

const RGB = ["R", "G", "B"];
const SIDE = 32;

type Planes = FakeTile | { readonly planes: ReadonlyMap<string, Float32Array> };

const planeOf = (picture: Planes, name: string): Float32Array =>
  picture instanceof FakeTile ? picture.plane(name) : picture.planes.get(name)!;

/** A picture of colours to try. `value` turns 0–1 into a channel's value. The first row is a ramp of greys. */
export function colourSamples(value: (share: number) => number): FakeTile {
  return new FakeTile([0, 0, SIDE, SIDE], RGB, (name, x, y) =>
    value(y === 0 ? x / (SIDE - 1) : noise(x + SIDE * y, 1 + RGB.indexOf(name) * 31 + x)),
  );
}

/** From −1 to 100, spread over many stops on both sides of 0. */
export const LIGHTS = colourSamples((share) =>
  share < 0.2 ? -(10 ** (-20 * share)) : 10 ** (((share - 0.2) / 0.8) * 6 - 4),
);

/** Saves a config in which `transform`, in OpenColorIO's YAML, leads from the space `in` to the space `out`. */
export function configOf(transform: string, folder: string, version = 2.5): string {
  const path = join(folder, "config.ocio");
  const spaces = `[!<ColorSpace> {name: in}, !<ColorSpace> {name: out, from_reference: ${transform}}]`;
  writeFileSync(path, `ocio_profile_version: ${version}\nroles: {default: in}\ncolorspaces: ${spaces}\n`);
  return path;
}

/**
 * Each pixel's largest difference, as a share of the expected value. A matrix can cancel a channel to nothing, so one
 * below a tenth of its pixel's largest, or below 0.001, is measured against that instead.
 */
export function pixelErrors(
  actual: Planes,
  expected: FakeTile,
  allowance: (channel: string, index: number) => number = () => 0,
): number[] {
  return Array.from({ length: expected.width * expected.height }, (_, index) => {
    const wanted = RGB.map((name) => expected.plane(name)[index]!);
    const floor = Math.max(1e-3, ...wanted.map((value) => Math.abs(value) / 10));
    const errors = RGB.map((name, channel) => {
      const difference = Math.abs(planeOf(actual, name)[index]! - wanted[channel]!) - allowance(name, index);
      return difference / Math.max(Math.abs(wanted[channel]!), floor);
    });
    return Math.max(0, ...errors);
  });
}

export const largestError = (actual: Planes, expected: FakeTile): number => Math.max(...pixelErrors(actual, expected));
