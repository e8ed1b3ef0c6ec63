// Tracks as text for other programs. Bipack and Nuke both count pixels from the bottom left corner.
import type { Tracks } from "bipack/sdk";

type Track = Tracks["tracks"][number];

/** A spreadsheet would run a cell that starts as a formula does. */
function csvCell(name: string): string {
  const text = /^[=+\-@\t\r]/.test(name) ? `'${name}` : name;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function tracksAsCsv(tracks: readonly Track[]): string {
  const rows = tracks.flatMap(({ name, points }) =>
    points.map(({ frame, at: [x, y], error }) => [csvCell(name), frame, x, y, error].join()),
  );
  return `${["track,frame,x,y,error", ...rows].join("\n")}\n`;
}

/** Nuke's scripts are Tcl, which would run what is in brackets. */
const tclString = (text: string): string => `"${text.replace(/\p{Cc}/gu, " ").replace(/["\\[\]${}]/g, "\\$&")}"`;

function nukeCurve({ points }: Track, read: (point: Track["points"][number]) => number): string {
  const keys = points.map((point, at) =>
    points[at - 1]?.frame === point.frame - 1 ? read(point) : `x${point.frame} ${read(point)}`,
  );
  return `{curve ${keys.join(" ")}}`;
}

/** Columns of Tracker4's table: their kind, flags and width, their names, and what a track has in each. */
type Columns = readonly [look: string, names: string, cell: (track: Track, place: number) => string | number];

const held = (value: number) => (track: Track) => `{curve K x${track.points[0]!.frame} ${value}}`;
const square = (half: number) => (_: Track, side: number) => (side < 2 ? -half : half);
const sides = (name: string): string => ["x", "y", "r", "t"].map((side) => `${name}_${side}`).join(" ");

const COLUMNS: readonly Columns[] = [
  ["5 1 20", "enable", held(1)],
  ["3 1 75", "name", ({ name }) => tclString(name)],
  ["2 1 58", "track_x track_y", (track, axis) => nukeCurve(track, ({ at }) => at[axis]!)],
  ["2 1 63", "offset_x offset_y", held(0)],
  ["4 1 27", "T R S", () => 1],
  ["2 0 45", "error", (track) => nukeCurve(track, ({ error }) => error)],
  ["1 1 0", "error_min error_max", () => 0],
  ["1 1 0", sides("pattern"), square(10)],
  ["1 1 0", sides("search"), square(20)],
  [
    "2 1 0",
    `key_track ${sides("key_search")} ${sides("key_track")} key_centre_offset_x key_centre_offset_y`,
    () => "{curve}",
  ],
];

/** A Tracker4 node, to be opened or pasted. Each track must have a point. */
export function tracksAsNuke(tracks: readonly Track[]): string {
  const heads = COLUMNS.flatMap(([look, names]) =>
    names.split(" ").map((name) => `{ ${look} ${name} ${name === "enable" ? "e" : name} }`),
  );
  const cellsOf = (track: Track): unknown[] =>
    COLUMNS.flatMap(([, names, cell]) => names.split(" ").map((_, place) => cell(track, place)));
  return [
    "Tracker4 {",
    " inputs 0",
    ` tracks { { 1 ${heads.length} ${tracks.length} }`,
    `{ ${heads.join("\n")}\n}`,
    `{\n${tracks.map((track) => ` { ${cellsOf(track).join(" ")} }`).join("\n")}\n}`,
    "}",
    ` reference_frame ${Math.min(...tracks.map(({ points }) => points[0]!.frame))}`,
    " name Tracker1",
    "}",
    "",
  ].join("\n");
}
