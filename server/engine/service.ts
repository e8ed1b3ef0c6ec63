import { openWithHooks } from "../../api/bundles/project.ts";
import type { Engine, JobEvent } from "../../engine/api.ts";
import { dispatch } from "../handler.ts";
import type { LogLine } from "../protocol.ts";
import { ENGINE_HANDLERS } from "./handlers.ts";
import type { Emit, Order } from "./messages.ts";
import { render } from "./render.ts";
import type { StrayFaults } from "./stray-faults.ts";
import { watchBundles } from "./watch-bundles.ts";
import { Workspace } from "./workspace.ts";

/** Carries out the server's orders. */
export class Service {
  private readonly workspaces = new Map<string, Workspace>();
  private isWatchingBundles = false;

  constructor(
    private readonly engine: Engine,
    private readonly pluginFolders: () => readonly string[],
    private readonly emit: Emit,
    private readonly strays: StrayFaults,
  ) {
    engine.workWarnings.listen(() => {
      for (const { status } of this.workspaces.values()) status.recall();
    });
  }

  obey(order: Order, signal: AbortSignal, progress: (value: unknown) => void): unknown {
    const { engine } = this;
    switch (order.job) {
      case "catalog":
        return engine.catalog;
      case "migrate":
        return engine.open(order.comp, { folder: process.cwd(), ...order.home, tolerant: true }).comp;
      case "home":
        return this.workspaceOf(order.editor).moveTo(order.home);
      case "sync":
        return this.workspaceOf(order.editor).sync(order.sync);
      case "watch":
        return this.workspaceOf(order.editor).status.watch(order.watch);
      case "forget":
        this.workspaces.get(order.editor)?.close();
        return this.workspaces.delete(order.editor);
      case "request": {
        const { snapshot, file } = this.workspaceOf(order.editor).current();
        const onEvent = (event: JobEvent): void => this.log(event, order.editor);
        const context = { snapshot, file, signal, progress, onEvent };
        return dispatch(ENGINE_HANDLERS, order.method, order.params, context);
      }
      case "beforeSave": {
        const project = openWithHooks(engine, { ...order, home: { ...order.home, tolerant: true } });
        return project.beforeSave({ signal, onEvent: (event) => this.log(event, order.editor) });
      }
      case "render": {
        const rendering = render(engine, order, signal, progress, (event) => this.log(event));
        return this.strays.failRender(rendering, order.request.keepGoing);
      }
      case "learn":
        for (const warning of order.warnings) engine.workWarnings.add(warning);
        return null;
    }
  }

  private workspaceOf(editor: string): Workspace {
    this.followBundles();
    const workspace =
      this.workspaces.get(editor) ?? new Workspace(this.engine, (event, value) => this.emit(event, value, editor));
    this.workspaces.set(editor, workspace);
    return workspace;
  }

  /** Only for editors: a render keeps the code that it started with. */
  private followBundles(): void {
    if (this.isWatchingBundles) return;
    this.isWatchingBundles = true;
    watchBundles(this.engine, this.pluginFolders, this.emit, (): void => {
      for (const workspace of this.workspaces.values()) workspace.reopen();
    });
  }

  private log(event: JobEvent, editor?: string): void {
    if (event.event !== "info" && event.event !== "warning") return;
    const { event: level, ...line } = event;
    this.emit("log", { level, ...line } satisfies LogLine, editor);
  }
}
