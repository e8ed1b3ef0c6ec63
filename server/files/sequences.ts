import { sequence } from "../../sdk/sequence.ts";

/** The last number before the extension. A version, as in `plate_v002`, is not a frame. */
const NUMBERED = /^(.*?)((?<=[._])-)?(?<![0-9])(?<!(?:^|[._-])[vV])(\d{1,9})(\.[A-Za-z]\w*)$/;

export interface Folded {
  /** With `####` in it, if it is a sequence. */
  readonly name: string;
  readonly members: readonly string[];
  /** In order. Only a sequence has them. */
  readonly frames?: readonly number[];
}

interface Member {
  readonly name: string;
  readonly frame: number;
  readonly width: number;
}

/** One stem may hold several paddings. The narrowest also takes the numbers that have outgrown it. */
function byPadding(start: string, end: string, members: readonly Member[]): Folded[] {
  const folded: Folded[] = [];
  let left = [...members].sort((a, b) => a.width - b.width);
  while (left.length > 0) {
    const pattern = start + "#".repeat(left[0]!.width) + end;
    const fits = ({ name, frame }: Member): boolean => sequence.at(pattern, frame) === name;
    const run = left.filter(fits).sort((a, b) => a.frame - b.frame);
    if (run.length > 1) {
      folded.push({ name: pattern, members: run.map(({ name }) => name), frames: run.map(({ frame }) => frame) });
      left = left.filter((member) => !fits(member));
    } else {
      const { name } = left.shift()!;
      folded.push({ name, members: [name] });
    }
  }
  return folded;
}

/** Folds the numbered files of one folder into sequences. A lone numbered file stays a file. */
export function foldNames(names: readonly string[]): Folded[] {
  const singles: Folded[] = [];
  const stems = new Map<string, Member[]>();
  for (const name of names) {
    const isLiteral = sequence.isMovie(name) || sequence.isPattern(name) || name.endsWith(".bipack");
    const [, start, sign = "", digits, end] = (isLiteral ? null : NUMBERED.exec(name)) ?? [];
    if (digits === undefined) {
      singles.push({ name, members: [name] });
      continue;
    }
    const stem = `${start}/${end}`;
    if (!stems.has(stem)) stems.set(stem, []);
    stems.get(stem)!.push({ name, frame: Number(sign + digits), width: sign.length + digits.length });
  }
  return [
    ...singles,
    ...[...stems].flatMap(([stem, members]) => byPadding(...(stem.split("/") as [string, string]), members)),
  ];
}
