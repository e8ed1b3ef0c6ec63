// The entry of a bundle of its own, which the Text op loads on first use.
import makeBidi from "bidi-js";
import type { Box } from "bipack/sdk";
import type { Font } from "harfbuzzjs";
import { type FontFile, Fonts, hasAll, UNITS_PER_EM } from "./fonts.ts";
import type { Outline, Page } from "./ink.ts";
import { outlineOf } from "./outline.ts";
import { clustersOf, type ShapedGlyph, shapeLine } from "./shape.ts";
import { wrap } from "./wrap.ts";

export interface Style {
  readonly font: FontFile | undefined;
  readonly size: number;
  readonly weight: number;
  readonly leading: number;
  readonly box: Box;
  readonly xjustify: "left" | "center" | "right";
  readonly yjustify: "top" | "center" | "bottom";
  readonly pixelAspect: number;
}

/** The part of the spare room that goes before the text. */
const SHARE = { left: 0, top: 0, center: 0.5, right: 1, bottom: 1 };
const LINE_END = /\r\n|[\n\r\u0085\u2028\u2029]/;
const TAB = "    ";

const bidi = makeBidi();

type Line = readonly ShapedGlyph[];

/** The library reads UTF-16 units, so each character beyond them gets a stand-in of its own direction. */
function levelsOf(paragraph: string): Uint8Array {
  const standIn = (character: string): string =>
    /[\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u.test(character) ? "אא" : /\p{L}/u.test(character) ? "aa" : "**";
  return bidi.getEmbeddingLevels(paragraph.replace(/[\u{10000}-\u{10ffff}]/gu, standIn)).levels;
}

function place(lines: readonly Line[], main: Font, style: Style): Page {
  const { size, leading, box, pixelAspect } = style;
  const em = [size / pixelAspect, size] as const;
  const outlines: Outline[] = [];
  const known = new Map<string, number | undefined>();
  function indexOf({ font, id }: ShapedGlyph): number | undefined {
    const key = `${font.ptr} ${id}`;
    if (!known.has(key)) {
      const outline = outlineOf(font, id, UNITS_PER_EM, Math.max(...em));
      known.set(key, outline && outlines.push(outline) - 1);
    }
    return known.get(key);
  }

  const { ascender, descender, lineGap } = main.hExtents();
  const unit = size / UNITS_PER_EM;
  const step = (ascender - descender + lineGap) * unit + leading * size;
  const height = (lines.length - 1) * step + (ascender - descender) * unit;
  const firstBaseline = box[3] - (box[3] - box[1] - height) * SHARE[style.yjustify] - ascender * unit;
  const glyphs = lines.flatMap((line, row) => {
    const width = line.reduce((sum, { advance }) => sum + advance, 0) * em[0];
    let pen = box[0] + (box[2] - box[0] - width) * SHARE[style.xjustify];
    return line.flatMap((glyph) => {
      const at = [pen + glyph.offset[0] * em[0], firstBaseline - row * step + glyph.offset[1] * em[1]] as const;
      pen += glyph.advance * em[0];
      const outline = indexOf(glyph);
      return outline === undefined ? [] : [{ outline, at }];
    });
  });
  return { em, outlines, glyphs };
}

/** Sets the text, and lists the characters that no font has. */
export async function typeset(text: string, style: Style): Promise<{ page: Page; missing: string[] }> {
  const fonts = await Fonts.open(style.font, style.weight, text);
  const width = ((style.box[2] - style.box[0]) * style.pixelAspect) / style.size;
  const lines: Line[] = [];
  const missing = new Set<string>();
  for (const paragraph of text.normalize("NFC").replaceAll("\t", TAB).split(LINE_END)) {
    for (const clusters of wrap(await clustersOf(paragraph, levelsOf(paragraph), fonts), width)) {
      const line = shapeLine(clusters);
      lines.push(line);
      for (const { id, font, cluster } of line) {
        if (id !== 0) continue;
        for (const character of clusters[cluster]!.text) if (!hasAll(font, character)) missing.add(character);
      }
    }
  }
  return { page: place(lines, fonts.main, style), missing: [...missing] };
}
