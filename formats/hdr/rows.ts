import { cutOff, damaged } from "../source.ts";

/** A count above this stands for a run, and one up to it for that many plain bytes. */
const RUN = 128;
const LONGEST_RUN = 127;
const SHORTEST_RUN = 4;

/** Rows of other widths are always stored plain. */
const canHaveRuns = (width: number): boolean => width >= 8 && width < 0x8000;

export const fewestBytesOfRow = (width: number): number =>
  canHaveRuns(width) ? 4 + 8 * Math.ceil(width / LONGEST_RUN) : width * 4;

/** With the worst packing that is valid: a count before every byte. */
export const mostBytesOfRow = (width: number): number => 4 + width * 8;

/** Fills `row` with interleaved RGBE, and gives the place of the next row. */
export function unpackRow(file: Buffer, from: number, row: Uint8Array): number {
  const width = row.length / 4;
  if (from + 4 > file.length) throw cutOff();
  if (!canHaveRuns(width) || file.readUInt16BE(from) !== 0x0202 || file[from + 2]! >= 0x80) {
    if (file.copy(row, 0, from, from + row.length) < row.length) throw cutOff();
    return from + row.length;
  }
  if (file.readUInt16BE(from + 2) !== width) throw damaged("a row has the wrong length");
  from += 4;
  for (let part = 0; part < 4; part++) {
    for (let to = part; to < row.length; ) {
      if (from >= file.length) throw cutOff();
      const code = file[from++]!;
      const end = to + (code > RUN ? code - RUN : code) * 4;
      if (code === 0 || end > row.length + part) throw damaged("a run does not fit its row");
      if (from + (code > RUN ? 1 : code) > file.length) throw cutOff();
      if (code > RUN) for (const value = file[from++]!; to < end; to += 4) row[to] = value;
      else for (; to < end; to += 4) row[to] = file[from++]!;
    }
  }
  return from;
}

/** Stores a row of interleaved RGBE at `to`, and gives its end. */
export function packRow(row: Uint8Array, file: Uint8Array, to: number): number {
  const width = row.length / 4;
  if (!canHaveRuns(width)) {
    file.set(row, to);
    return to + row.length;
  }
  file.set([2, 2, width >> 8, width & 0xff], to);
  to += 4;
  for (let part = 0; part < 4; part++) {
    let plainCount = -1;
    for (let x = 0; x < width; ) {
      const value = row[x * 4 + part]!;
      let run = 1;
      while (run < LONGEST_RUN && x + run < width && row[(x + run) * 4 + part] === value) run++;
      if (run >= SHORTEST_RUN) {
        file[to++] = RUN + run;
        plainCount = -1;
        x += run;
      } else {
        if (plainCount < 0 || file[plainCount] === RUN) plainCount = to++;
        file[plainCount] = to - plainCount;
        x++;
      }
      file[to++] = value;
    }
  }
  return to;
}
