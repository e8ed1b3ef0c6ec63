import { defaultFilter } from "cmdk";

export interface Findable {
  readonly title: string;
  /** Where it is, such as its menu. This is searched too, and counts for less. */
  readonly place: string;
}

function score({ title, place }: Findable, query: string): number {
  const [name, typed] = [title.toLowerCase(), query.toLowerCase()];
  if (name.startsWith(typed)) return 3 + typed.length / name.length;
  const fuzzy = defaultFilter(title, query);
  if (fuzzy > 0.01) return 1 + fuzzy + (name.includes(typed) ? 1 : 0);
  const words = `${place} ${title}`.toLowerCase();
  return typed.split(/[\s/]+/).every((word) => words.includes(word)) ? 0.5 : fuzzy;
}

/** The best matches first. Equal ones keep their order. */
export function rank<T extends Findable>(items: readonly T[], query: string): readonly T[] {
  if (query.trim() === "") return items;
  return items
    .map((item) => ({ item, points: score(item, query.trim()) }))
    .filter(({ points }) => points > 0)
    .sort((a, b) => b.points - a.points)
    .map(({ item }) => item);
}
