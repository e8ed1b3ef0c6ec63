import { catalogFor, underConfig } from "../comp/colour/under-config.ts";
import { type Comp, nodeAt } from "../comp/document/document.ts";
import { describeUnknownNode } from "../comp/evaluate/cells.ts";
import { flatten } from "../comp/groups/flatten.ts";
import { suggest } from "../comp/problems/nearest.ts";
import { compError } from "../comp/problems/place.ts";
import { quote } from "../comp/problems/wording.ts";
import type { JobEvent, JobOptions } from "../engine/api.ts";
import type { Abortable, LogLine } from "../sdk/api/jobs.ts";
import type { Node } from "../sdk/api/node.ts";
import type { Catalog } from "../sdk/catalog.ts";
import { Handles } from "./handles.ts";
import type { CompState, ConfigFacts, EngineLink } from "./link.ts";

/** Who has the comp. A bundle's command or hook has it on loan, and may do less with it. */
export type Holder = "script" | "command" | "hook";

export interface Opening {
  readonly link: EngineLink;
  readonly state: CompState;
  readonly holder: Holder;
  readonly log: (line: LogLine) => void;
}

export interface Listening extends Abortable {
  readonly onEvent?: (event: JobEvent) => void;
}

/** All that decides which config a comp has, and what that offers. */
function configKey({ comp: { settings = {} }, home }: CompState): string {
  return JSON.stringify([settings.ocio, settings.workingSpace, settings.vars, home.folder]);
}

/** What a script's comp and its nodes share: the present state, and the way to the engine. */
export class OpenDocument {
  readonly link: EngineLink;
  readonly holder: Holder;
  readonly log: (line: LogLine) => void;
  readonly handles: Handles<Node>;
  state: CompState;
  private asked: { readonly key: string; readonly facts: ConfigFacts | undefined } | undefined;
  private readonly closing = new AbortController();
  private readonly running = new Set<Promise<unknown>>();

  constructor({ link, state, holder, log }: Opening, makeNode: () => Node) {
    [this.link, this.state, this.holder, this.log] = [link, state, holder, log];
    this.handles = new Handles(makeNode);
  }

  get comp(): Comp {
    return this.state.comp;
  }

  get catalog(): Catalog {
    return catalogFor(this.comp, underConfig(this.link.catalog, this.config?.menus));
  }

  /** The catalog by which to judge new settings, which may bring in another config. */
  catalogWith(settings: object): Catalog {
    return "ocio" in settings || "vars" in settings ? this.link.catalog : this.catalog;
  }

  /** After an edit that may change them, they are not known until the next job. */
  get config(): ConfigFacts | undefined {
    return this.asked?.key === configKey(this.state) ? this.asked.facts : undefined;
  }

  async readConfig(options: JobOptions = {}): Promise<void> {
    const { state } = this;
    if (!state.comp.settings?.ocio) return;
    this.asked = { key: configKey(state), facts: await this.link.call(state, "configFacts", options) };
  }

  /** `action` follows "cannot", such as "edit the comp". */
  requireHolder(action: string, ...allowed: readonly Holder[]): void {
    this.requireOpen();
    if (!allowed.includes(this.holder)) throw compError(`a ${this.holder} cannot ${action}`);
  }

  /** Takes the comp that an edit has made. `moves` are the paths that it changed, for `Handles.follow`. */
  edit(comp: Comp, moves?: ReadonlyMap<string, string | undefined>): void {
    this.requireHolder("edit the comp", "script", "command");
    if (comp !== this.comp) this.state = { ...this.state, comp };
    if (moves) this.handles.follow(moves);
  }

  /** The path of a node that a script has given, by its name or its handle. It throws unless the comp has that node. */
  pathOf(node: unknown): string {
    const isHandle = typeof node === "object" && node !== null;
    const path = isHandle ? this.handles.lastPathOf(node) : node;
    if (typeof path !== "string") throw compError(`expected a node of this comp, or its name, not ${quote(node)}`);
    if (isHandle && !this.handles.isLive(node)) throw compError("it has been removed", { node: path });
    if (!nodeAt(this.comp, path)) throw compError(describeUnknownNode(flatten(this.comp), path, suggest));
    return path;
  }

  /** For the source of a wire. A wrong name is left for the wire's own check, whose error names the port too. */
  sourceOf(node: unknown): string {
    return typeof node === "string" ? node : this.pathOf(node);
  }

  /** Gives `work` its job's options. It stops when the script's signal aborts, a listener throws, or the comp closes. */
  async run<T>({ signal, onEvent }: Listening, work: (options: JobOptions) => Promise<T>): Promise<T> {
    this.requireOpen();
    const failing = new AbortController();
    const stop = AbortSignal.any([this.closing.signal, failing.signal, ...(signal ? [signal] : [])]);
    const listen = (event: JobEvent): void => {
      try {
        if (event.event !== "info" && event.event !== "warning") onEvent?.(event);
        else this.log({ level: event.event, message: event.message, node: event.node, bundle: event.bundle });
      } catch (error) {
        failing.abort(error);
      }
    };
    stop.throwIfAborted();
    const job = work({ signal: stop, onEvent: listen });
    this.running.add(job);
    try {
      const result = await job;
      failing.signal.throwIfAborted();
      // The config's file may have changed too.
      await this.readConfig({ signal: stop });
      return result;
    } catch (error) {
      stop.throwIfAborted();
      // The error was made in a listener, far from the script. From here the stack leads to the line that waits.
      if (error instanceof Error && "problems" in error) Error.captureStackTrace(error);
      throw error;
    } finally {
      this.running.delete(job);
    }
  }

  async close(): Promise<void> {
    if (this.closing.signal.aborted) return;
    this.closing.abort(compError("the comp was closed while it was at work"));
    await Promise.allSettled(this.running);
    this.link.release();
  }

  private requireOpen(): void {
    if (this.closing.signal.aborted) throw compError("the comp has been closed");
  }
}
