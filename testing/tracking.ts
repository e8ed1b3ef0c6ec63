import type { CompNode, StoredSettings } from "../comp/document/document.ts";
import type { Project } from "../engine/api.ts";
import type { Track } from "../ops/track/track.ts";
import type { Nodes, TestEngine } from "./engine.ts";

interface Tracked {
  readonly tracks: Readonly<Record<string, Track["points"]>>;
  readonly warnings: readonly string[];
  /** The comp with its tracks, and more nodes. */
  add(nodes: Nodes): Promise<Project>;
}

/** Executes a node named Tracker on one named Shot. */
export async function track(
  open: TestEngine["open"],
  shot: Nodes & { readonly Shot: CompNode },
  points: unknown,
  settings: StoredSettings,
): Promise<Tracked> {
  const warnings: string[] = [];
  const Tracker = { op: "Tracker", inputs: { in: "Shot" }, knobs: { points } };
  const { nodes } = await (await open({ ...shot, Tracker }, { settings })).execute(["Tracker"], {
    onEvent: (event) => event.event === "warning" && warnings.push(event.message),
  });
  const add: Tracked["add"] = (more) => open({ ...nodes, ...more }, { settings });
  const { value } = await (await add({})).inspect("Tracker", { as: "bipack.Tracks" });
  const tracks = (value as { tracks: Track[] }).tracks.map(({ name, points }) => [name, points]);
  return { tracks: Object.fromEntries(tracks), warnings, add };
}

export const rms = (values: readonly number[]): number => Math.hypot(...values) / Math.sqrt(values.length);
