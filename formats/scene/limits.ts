import { Unreadable } from "../source.ts";

const LIMITS = {
  bytes: [2 ** 29, "512 MB of data"],
  triangles: [4_000_000, "4 million triangles"],
  objects: [100_000, "100,000 objects"],
  levels: [200, "200 levels of parents or links"],
} as const;

export function requireAtMost(what: keyof typeof LIMITS, count: number): void {
  const [limit, words] = LIMITS[what];
  if (count > limit) throw new Unreadable(`it has over ${words}, the limit`);
}
