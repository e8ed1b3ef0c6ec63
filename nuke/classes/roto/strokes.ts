import type { Scalar } from "../../context.ts";
import type { ElementReader } from "./reader.ts";
import { BLEND_MODES, type Common, colourOf, commonOf, pointsOf, unless } from "./shapes.ts";
import { isStill, moved, type Pair, type Transform } from "./transform.ts";

/** RotoPaint's limits. */
const [MOST_POINTS, LARGEST_SIZE, FURTHEST, MOST_STRENGTH] = [20_000, 4096, 1_000_000, 4];
/** Nuke's strokes curve between their points and ours are straight, so points are added until they are this close. */
const LONGEST_PIECE = 8;
/** Beyond this share of the size, Nuke's dabs are seen one by one. */
const WIDEST_SPACING = 0.25;

const BRUSH_TYPES = ["paint", "smear", "blur", "sharpen"];
/** What a stroke lays down, by its number. The last four are inputs. */
const SOURCES = ["colour", "foreground", "in", "bg1", "bg2", "bg3"];

export interface Stroke {
  /** In the form of RotoPaint's `strokes`. */
  readonly fields: Readonly<Record<string, unknown>>;
  /** The input that it reveals. */
  readonly source: string | undefined;
  /** The transforms that it follows, from the inside out. Those that never change are in its points already. */
  readonly moves: readonly Transform[];
}

const within = (value: Scalar, least: number, most: number): Scalar =>
  typeof value === "number" ? Math.min(most, Math.max(least, value)) : value;
const tidy = (value: Scalar): Scalar => (typeof value === "number" ? Math.round(value * 1000) / 1000 + 0 : value);
const coordinate = (value: Scalar): Scalar => tidy(within(value, -FURTHEST, FURTHEST));

/** Samples the Catmull-Rom spline through points of x, y and pressure. */
function smoothed(points: readonly number[][]): number[][] {
  const mostPieces = Math.min(16, Math.floor(MOST_POINTS / points.length));
  return points.flatMap((from, index) => {
    const to = points[index + 1];
    if (!to) return [from];
    const [before, after] = [points[index - 1] ?? from, points[index + 2] ?? to];
    const pieces =
      Math.ceil(Math.min(mostPieces, Math.hypot(to[0]! - from[0]!, to[1]! - from[1]!) / LONGEST_PIECE)) || 1;
    return Array.from({ length: pieces }, (_, piece) =>
      from.map((b, part) => {
        const [a, c, d, t] = [before[part]!, to[part]!, after[part]!, piece / pieces];
        return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
      }),
    );
  });
}

/** Undefined for a tool that we lack. */
function toolOf(reader: ElementReader, size: Scalar): { fields: object; source?: string } | undefined {
  const { draft } = reader;
  const type = BRUSH_TYPES[reader.constant("bt", 0, "a brush type")];
  const mode = BLEND_MODES[reader.constant("bm", 0, "a blending mode")];
  const source = SOURCES[reader.constant("src", 0, "a source")];
  const color = colourOf(reader);
  if (!type || !source || type === "sharpen") return undefined;
  const effect = type === "paint" ? source === "foreground" && /^color-(dodge|burn)$/.exec(mode ?? "")?.[1] : type;
  if (effect) {
    reader.remark("differs", `the strength of ${effect} follows our own formula`);
    const share = draft.calculate("a / max(b, 1)", [reader.attribute("ep1", 0), size], (a, b) => a / Math.max(b, 1));
    return {
      fields: { tool: effect, strength: effect === "blur" ? unless(within(share, 0, MOST_STRENGTH), 0) : undefined },
    };
  }
  if (mode !== "over")
    reader.remark("lost", `a stroke's blending mode, ${mode ?? "unknown"}, has no equal here, and became over`);
  if (source === "colour") return { fields: { color: color.every((each) => each === 1) ? undefined : color } };

  // Nuke moves the source onto the picture, where our offset leads from the picture to the source.
  const rounds = reader.constant("str", 0, "rounding") !== 0;
  const offset = ["stx", "sty"].map((key) =>
    coordinate(
      draft.calculate(rounds ? "-round(a)" : "-a", [reader.attribute(key, 0)], (a) => -(rounds ? Math.round(a) : a)),
    ),
  );
  const time = reader.attribute("sto", 0);
  const copying = {
    offset: offset.some((each) => each !== 0) ? offset : undefined,
    ...(reader.constant("stot", 0, "the kind of time offset") === 0
      ? { time_offset: unless(time, 0) }
      : { frame: time }),
  };
  if (source === "foreground") return { fields: { tool: "clone", ...copying } };
  const erases = source === "in" && Object.values(copying).every((each) => each === undefined);
  return { fields: { tool: erases ? "erase" : "reveal", ...copying }, source };
}

/** A RotoPaint has no layers, so each stroke takes on the opacity, visibility and lifetime of all that it lies in. */
function inherited(
  { draft }: ElementReader,
  levels: readonly Common[],
): { opacity: Scalar; lifetime?: unknown; hidden?: true } {
  const switches = levels.flatMap(({ visible }) =>
    typeof visible === "object" ? [{ expr: `${draft.formula(visible)} != 0` }] : [],
  );
  const shares = [...levels.flatMap(({ opacity }) => opacity ?? []), ...switches];
  const ends = (side: 0 | 1): number[] => levels.flatMap(({ lifetime }) => lifetime?.[side] ?? []);
  const [first, last] = [Math.max(...ends(0)), Math.min(...ends(1))];
  const lifetime = [first, last].map((end) => (Number.isFinite(end) ? end : null));
  return {
    opacity: shares.reduce(
      (all, share) => (all === 1 ? share : draft.calculate("a * b", [all, share], (a, b) => a * b)),
      1,
    ),
    lifetime: first <= last && lifetime.some((end) => end !== null) ? lifetime : undefined,
    hidden: first > last || levels.some(({ visible }) => visible === false) || undefined,
  };
}

/** How much some unchanging transforms enlarge what lies around a point. */
function enlargement(place: (point: Pair) => Pair, [x, y]: Pair): number {
  const [u, v] = typeof x === "number" && typeof y === "number" ? [x, y] : [0, 0];
  const [o, a, b] = [place([u, v]), place([u + 1, v]), place([u, v + 1])] as unknown as [number, number][];
  return Math.sqrt(Math.abs((a![0] - o![0]) * (b![1] - o![1]) - (a![1] - o![1]) * (b![0] - o![0])));
}

/** `layers` run from the inside out. Undefined if it cannot be drawn at all. */
export function strokeOf(reader: ElementReader, layers: readonly Common[]): Stroke | undefined {
  const { draft, element } = reader;
  const size = reader.attribute("bs", 25);
  const tool = toolOf(reader, size);
  const read = pointsOf(reader, element.splines[0]!);
  if (!tool || read.length > MOST_POINTS) {
    reader.remark(
      "lost",
      `a stroke ${tool ? `of over ${MOST_POINTS} points` : "that sharpens, or whose tool is not known,"} is left out`,
    );
    return undefined;
  }

  const levels = [commonOf(reader), ...layers];
  const transforms = levels.flatMap(({ transform }) => transform ?? []);
  const firstMoving = transforms.findIndex((transform) => !isStill(transform));
  const moves = firstMoving < 0 ? [] : transforms.splice(firstMoving);
  const place = (point: Pair): Pair => transforms.reduce((at, transform) => moved(draft, at, transform), point);
  const scale = read[0] ? enlargement(place, read[0].at) : 1;

  const [bySize, byOpacity] = [reader.constant("ds", 0, "pressure") !== 0, reader.constant("dt", 1, "pressure") !== 0];
  const usesPressure = (bySize || byOpacity) && read.some(({ pressure }) => pressure !== 1);
  const placed = read.map(({ at, pressure }) => [...place(at), pressure]);
  const isPlain = placed.every((point) => point.every((each) => typeof each === "number"));
  const path = isPlain && placed.length > 2 ? smoothed(placed as number[][]) : placed;
  if (!Number.isFinite(scale) || path.flat().some((each) => Number.isNaN(each))) {
    reader.remark("lost", "a stroke whose transform flattens it is left out");
    return undefined;
  }

  const { opacity, ...shown } = inherited(reader, levels);
  const buildsUp = reader.attribute("bu", 0) !== 0 && (opacity !== 1 || (usesPressure && byOpacity));
  if (buildsUp) reader.remark("differs", "a stroke never lays down more than its opacity, where Nuke's builds up");
  const spacing = reader.attribute("bsp", 0.05);
  if (typeof spacing !== "number" || spacing > WIDEST_SPACING)
    reader.remark("differs", "a stroke is unbroken, whatever its brush spacing");
  const fields = {
    name: element.name,
    ...tool.fields,
    points: path.map(([x, y, pressure]) => [
      coordinate(x!),
      coordinate(y!),
      ...(usesPressure ? [tidy(within(pressure!, 0, 1))] : []),
    ]),
    size: tidy(
      within(
        Math.abs(scale - 1) < 1e-6 ? size : draft.calculate("a * b", [size, scale], (a, b) => a * b),
        0,
        LARGEST_SIZE,
      ),
    ),
    hardness: tidy(within(reader.attribute("h", 0.2), 0, 1)),
    opacity: unless(tidy(within(opacity, 0, 1)), 1),
    pressure: usesPressure && bySize !== byOpacity ? (bySize ? "size" : "opacity") : undefined,
    ...shown,
  };
  reader.reportRest();
  return { fields, source: tool.source, moves };
}
