import { writeFileSync } from "node:fs";

/** Saves the nodes as a comp of frames 1 to `last`, and gives the file. */
export function savedComp(file: string, nodes: object, last: number): string {
  writeFileSync(file, JSON.stringify({ bipack: 1, settings: { first: 1, last }, nodes }));
  return file;
}
