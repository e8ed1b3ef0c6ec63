import { create } from "zustand";
import { underConfig } from "../../comp/colour/under-config.ts";
import { nodeAt } from "../../comp/document/document.ts";
import { findOp } from "../../comp/document/op-lookup.ts";
import { isSameJson } from "../../comp/edits/update.ts";
import type { Problem } from "../../comp/problems/problem.ts";
import { NO_SHOW, type Show } from "../../comp/show/show.ts";
import type { Tool } from "../../comp/show/tools.ts";
import type { Catalog, OpDescription } from "../../sdk/catalog.ts";
import type { Hello, LogLine, NodeStatus, RenderJob, StatusUpdate } from "../../server/protocol.ts";
import { useComp } from "./document.ts";

const MAX_LOG_LINES = 500;

export type NodeImage = NonNullable<NodeStatus["image"]>;

/** A job is `lost` while the server that had it does not answer. */
export type QueuedRender = Omit<RenderJob, "state"> & { readonly state: RenderJob["state"] | "lost" };

export interface LogEntry extends LogLine {
  readonly id: number;
  readonly time: number;
}

/** What the server has told the editor. Pixels never come here. */
export interface EngineState {
  readonly connection: "connecting" | "connected" | "reconnecting";
  readonly hello: Hello | null;
  /** What the bundles offer. */
  readonly installed: Catalog;
  /** The same, with the names of the open comp's OpenColorIO config. */
  readonly catalog: Catalog;
  /** The set-up of the open comp's show. */
  readonly show: Show;
  readonly tools: readonly Tool[];
  /** A status is the same object until it changes. That of a removed node stays, ready for undo. */
  readonly status: ReadonlyMap<string, NodeStatus>;
  /** The problems that belong to no node. */
  readonly problems: readonly Problem[];
  /** Counts up whenever the engine has said what expressions find in data. */
  readonly dataAnswers: number;
  readonly renders: readonly QueuedRender[];
  readonly log: readonly LogEntry[];
}

const NOTHING_INSTALLED: Catalog = {
  bundles: [],
  ops: [],
  types: [],
  casts: [],
  colour: { spaces: [], displays: [] },
  fileTypes: [],
};

export const useEngine = create<EngineState>(() => ({
  connection: "connecting",
  hello: null,
  installed: NOTHING_INSTALLED,
  catalog: NOTHING_INSTALLED,
  show: NO_SHOW,
  tools: [],
  status: new Map(),
  problems: [],
  dataAnswers: 0,
  renders: [],
  log: [],
}));

/** The part of the state that changes with the bundles. */
export const withBundles = (installed: Catalog): Pick<EngineState, "installed" | "catalog"> => ({
  installed,
  catalog: underConfig(installed, getCatalog().colour.config),
});

export function applyStatus(update: StatusUpdate): void {
  const { installed, catalog, status, problems } = useEngine.getState();
  const config = update.config === undefined ? catalog.colour.config : (update.config ?? undefined);
  if (!isSameJson(config, catalog.colour.config)) useEngine.setState({ catalog: underConfig(installed, config) });

  const changed = Object.entries(update.nodes).filter(([name, now]) => !isSameJson(status.get(name), now));
  if (changed.length > 0) useEngine.setState({ status: new Map([...status, ...changed]) });
  if (!isSameJson(problems, update.problems)) useEngine.setState({ problems: update.problems });
}

export function addLogLine(line: LogLine): void {
  useEngine.setState(({ log }) => ({
    log: [...log.slice(1 - MAX_LOG_LINES), { ...line, id: (log.at(-1)?.id ?? 0) + 1, time: Date.now() }],
  }));
}

export const getCatalog = (): Catalog => useEngine.getState().catalog;
export const useCatalog = (): Catalog => useEngine((engine) => engine.catalog);
export const useNodeStatus = (node: string): NodeStatus | undefined => useEngine((engine) => engine.status.get(node));

/** Undefined if there is no such node, or its op is not loaded. */
export function useOp(name: string): OpDescription | undefined {
  const catalog = useCatalog();
  return useComp((comp) => {
    const node = nodeAt(comp, name);
    return node && findOp(catalog, node);
  });
}
