import { Direction, type Font, Buffer as GlyphBuffer, shape } from "harfbuzzjs";
import { type Fonts, hasAll, UNITS_PER_EM } from "./fonts.ts";

/** A letter with its marks. */
export interface Cluster {
  readonly text: string;
  readonly font: Font;
  readonly script: string | undefined;
  /** Of the bidirectional algorithm: odd runs right to left. */
  readonly level: number;
}

/** Lengths are in ems. */
export interface ShapedGlyph {
  readonly font: Font;
  /** 0 is the box for a character that the font lacks. */
  readonly id: number;
  /** The index of its cluster. */
  readonly cluster: number;
  readonly advance: number;
  readonly offset: readonly [number, number];
}

const CLUSTER = /.(?:\p{M}|\u200c|\u200d)*/gsu;
const NEUTRAL = /^[\p{Script=Common}\p{Script=Inherited}]/u;
/** A run holds one script. Those that are not listed count as one, and the shaper then goes by the first letter. */
const SCRIPTS = (
  "Latn Grek Cyrl Armn Geor Hebr Arab Syrc Thaa Nkoo Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Thai Laoo " +
  "Tibt Mymr Khmr Mong Ethi Hang Hani Hira Kana"
)
  .split(" ")
  .map((name) => ({ name, pattern: new RegExp(`^\\p{Script=${name}}`, "u") }));

const buffer = new GlyphBuffer();

/** Spaces, digits and punctuation join the script before them. */
export async function clustersOf(paragraph: string, levels: Uint8Array, fonts: Fonts): Promise<Cluster[]> {
  const clusters: Cluster[] = [];
  for (const { 0: text, index } of paragraph.matchAll(CLUSTER)) {
    const last = clusters.at(-1);
    const isNeutral = NEUTRAL.test(text);
    const script = isNeutral ? last?.script : (SCRIPTS.find(({ pattern }) => pattern.test(text))?.name ?? "other");
    const font = await fonts.fontFor(text);
    const staysInFont = isNeutral && font !== fonts.main && last && hasAll(last.font, text);
    clusters.push({ text, font: staysInFont ? last.font : font, script, level: levels[index]! });
  }
  return clusters;
}

function shapeRun(clusters: readonly Cluster[], start: number, end: number): ShapedGlyph[] {
  const { font, level } = clusters[start]!;
  buffer.reset();
  for (let index = start; index < end; index++)
    for (const character of clusters[index]!.text) buffer.add(character.codePointAt(0)!, index);
  buffer.setDirection(level % 2 === 1 ? Direction.RTL : Direction.LTR);
  buffer.guessSegmentProperties();
  shape(font, buffer);
  const positions = buffer.getGlyphPositions();
  return buffer.getGlyphInfos().map(({ codepoint: id, cluster }, index): ShapedGlyph => {
    const { xAdvance, xOffset, yOffset } = positions[index]!;
    const offset = [xOffset / UNITS_PER_EM, yOffset / UNITS_PER_EM] as const;
    return { font, id, cluster, advance: xAdvance / UNITS_PER_EM, offset };
  });
}

interface Run {
  readonly level: number;
  readonly glyphs: readonly ShapedGlyph[];
}

/** Rule L2 of the bidirectional algorithm: from the highest level down, reverse each stretch at or above it. */
function inVisualOrder(runs: readonly Run[]): Run[] {
  let order = [...runs];
  for (let level = Math.max(0, ...runs.map((run) => run.level)); level > 0; level--) {
    const [done, stretch]: [Run[], Run[]] = [[], []];
    for (const run of order) {
      if (run.level >= level) stretch.push(run);
      else done.push(...stretch.splice(0).reverse(), run);
    }
    order = [...done, ...stretch.reverse()];
  }
  return order;
}

/** The glyphs of one line, from left to right. */
export function shapeLine(clusters: readonly Cluster[]): ShapedGlyph[] {
  const runs: Run[] = [];
  for (let start = 0, end = 1; start < clusters.length; end++) {
    const [{ font, script, level }, next] = [clusters[start]!, clusters[end]];
    if (next?.font === font && next.script === script && next.level === level) continue;
    runs.push({ level, glyphs: shapeRun(clusters, start, end) });
    start = end;
  }
  return inVisualOrder(runs).flatMap(({ glyphs }) => glyphs);
}
