// Edits of a Tracker's stored data, which keep each path with its track. Empty or damaged data is left as it is.

interface StoredPaths {
  readonly value: { readonly tracks: readonly { readonly name: string }[] };
  /** By its name now, the name that each renamed track had when it was tracked. It keeps the data fresh. */
  readonly renamed?: Readonly<Record<string, string>>;
}

function hasPath(stored: unknown, name: string): stored is StoredPaths {
  const tracks: unknown = Object(stored).value?.tracks;
  return Array.isArray(tracks) && tracks.some((path) => path?.name === name);
}

function withPaths(stored: StoredPaths, tracks: StoredPaths["value"]["tracks"], renames: string[][]): StoredPaths {
  const { renamed: _, ...rest } = stored;
  const changed = renames.filter(([now, then]) => now !== then);
  return { ...rest, value: { tracks }, ...(changed.length > 0 && { renamed: Object.fromEntries(changed) }) };
}

export function withoutPath(stored: unknown, name: string): unknown {
  if (!hasPath(stored, name)) return stored;
  return withPaths(
    stored,
    stored.value.tracks.filter((path) => path?.name !== name),
    Object.entries(stored.renamed ?? {}).filter(([now]) => now !== name),
  );
}

/** A path that a deleted track has left under the new name is dropped. */
export function withPathRenamed(before: unknown, from: string, to: string): unknown {
  const stored = withoutPath(before, to);
  if (!hasPath(stored, from)) return stored;
  const renames = new Map(Object.entries(stored.renamed ?? {}));
  renames.set(to, renames.get(from) ?? from).delete(from);
  const tracks = stored.value.tracks.map((path) => (path?.name === from ? { ...path, name: to } : path));
  return withPaths(stored, tracks, [...renames]);
}
