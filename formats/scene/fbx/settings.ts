import type { Matrix4 } from "bipack/sdk";
import { damaged } from "../../source.ts";
import { childOf, type FbxRecord, propertiesOf } from "./records.ts";

/** Frames per second by `TimeMode`. Mode 0 states none, and mode 14 has its own. */
const RATES = [
  0,
  120,
  100,
  60,
  50,
  48,
  30,
  30,
  30 / 1.001,
  30 / 1.001,
  25,
  24,
  1000,
  24 / 1.001,
  0,
  96,
  72,
  60 / 1.001,
  120 / 1.001,
];
const CUSTOM_RATE = 14;

export interface FbxSettings {
  readonly rate?: number;
  readonly unit: number;
  /** Turns the file's axes into ours. */
  readonly upright: Matrix4;
}

export function settingsOf(file: FbxRecord): FbxSettings {
  const properties = propertiesOf(childOf(file, "GlobalSettings"));
  const read = (name: string, fallback: number): number => Number(properties.get(name)?.[0] ?? fallback);
  const axes = ["CoordAxis", "UpAxis", "FrontAxis"].map((name, usual) => [read(name, usual), read(`${name}Sign`, 1)]);
  if (![0, 1, 2].every((each) => axes.some(([axis, sign]) => axis === each && Math.abs(sign!) === 1)))
    throw damaged("its axes make no sense");
  const rows = axes.flatMap(([axis, sign]) => [0, 1, 2, 3].map((column) => (column === axis ? sign! : 0)));
  const rate = read("TimeMode", 0) === CUSTOM_RATE ? read("CustomFrameRate", 0) : RATES[read("TimeMode", 0)];
  // The unit is stated in centimetres.
  return { rate: rate! > 0 ? rate : undefined, unit: read("UnitScaleFactor", 1) / 100, upright: [...rows, 0, 0, 0, 1] };
}
