import { type CallOptions, ChildEngine, type ChildOptions } from "../engine/process/child.ts";
import type { Emit, EngineEvent, EngineSettings, Order, ResultOf } from "./engine/messages.ts";

export type ProcessOptions = Pick<ChildOptions<EngineEvent>, "patience" | "niceness">;

/** An engine that takes the server's orders. */
export class EngineProcess extends ChildEngine<Order, EngineEvent> {
  constructor(settings: EngineSettings, emit: Emit, options: ProcessOptions) {
    super("engine-process.js", settings, {
      ...options,
      // A debugger's port cannot be shared.
      flags: process.execArgv.filter((flag) => !flag.startsWith("--inspect")),
      onEvent: ({ event, value, editor }) => emit(event, value, editor),
    });
  }

  override call<O extends Order>(order: O, options?: CallOptions): Promise<ResultOf<O>> {
    return super.call(order, options) as Promise<ResultOf<O>>;
  }
}
