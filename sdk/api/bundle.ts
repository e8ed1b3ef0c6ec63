// How a bundle takes part in a pipeline: with commands that artists run, and hooks that run by themselves.
import type { Comp } from "./comp.ts";
import type { RenderedFile } from "./jobs.ts";
import type { Node } from "./node.ts";

export interface ScriptContext {
  /** As in "bipack/api". It is lent until the function ends, and cannot be saved. */
  readonly comp: Comp;
  /** Messages carry the name of the bundle. */
  readonly log: { info(message: string): void; warn(message: string): void };
  /** Aborts when the work is no longer wanted. */
  readonly signal: AbortSignal;
}

export interface CommandContext extends ScriptContext {
  /** In the order that they were selected. */
  readonly selection: readonly Node[];
  /** The playhead. */
  readonly frame: number;
}

/** A menu item. Its edits are one undo step, and if it throws, none is made. */
export interface BundleCommand {
  readonly label: string;
  /** Its place in the menu bar, such as `Edit` or `Studio/Publish`. By default, `Plugins`. */
  readonly menu?: string;
  /** Such as `Mod+Shift+P`. It should be one that the editor does not use. */
  readonly shortcut?: string;
  run(context: CommandContext): unknown;
}

export interface RenderContext extends ScriptContext {
  /** Those that write files. */
  readonly nodes: readonly Node[];
  /** On a farm, those of this task. */
  readonly frames: readonly number[];
}

/** Each may read the comp, but not edit it. One that throws stops the action, and an `OpError` gives the reason. */
export interface BundleHooks {
  /** `comp.file` is the file that is about to be written. Autosaves and Save Anyway do not run it. */
  beforeSave?(context: ScriptContext): unknown;
  beforeRender?(context: RenderContext): unknown;
  /** Runs only if every frame has succeeded. */
  afterRender?(context: RenderContext & { readonly files: readonly RenderedFile[] }): unknown;
}
