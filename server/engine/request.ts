import type { JobEvent } from "../../engine/api.ts";
import type { Handler, Handlers } from "../handler.ts";
import type { Method } from "../protocol.ts";
import type { Snapshot } from "./snapshot.ts";

export interface RequestContext {
  /** The document as it was when the request was sent. */
  readonly snapshot: Snapshot;
  /** Undefined until the document is first saved. */
  readonly file: string | undefined;
  /** A handler that goes on for seconds after this aborts gets the engine restarted. */
  readonly signal: AbortSignal;
  readonly progress: (value: unknown) => void;
  /** Passes what ops log to the editor. */
  readonly onEvent: (event: JobEvent) => void;
}

/** A reply or a progress value whose `bytes` is a `Uint8Array` travels as a binary frame. */
export type EngineHandler<M extends Method> = Handler<M, RequestContext>;

export type EngineHandlers = Handlers<RequestContext>;
