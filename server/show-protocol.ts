import type { Comp } from "../comp/document/document.ts";
import type { Show } from "../comp/show/show.ts";
import type { Tool } from "../comp/show/tools.ts";

export interface ToolToSave extends Tool {
  /** One of the show's folders of tools. By default it is the user's own. */
  readonly folder?: string;
  /** Without it, a tool of the same name is left alone. */
  readonly replace: boolean;
}

declare module "./protocol.ts" {
  interface Requests {
    /** The set-up that the document would have in this file. */
    showAt: Call<{ readonly file: string }, Show>;
    /** What a new comp in the document's show starts from. */
    template: Call<null, Comp>;
    /** `faults` says why each file that is not among the tools could not be read. */
    listTools: Call<null, { readonly tools: readonly Tool[]; readonly faults: readonly string[] }>;
    saveTool: Call<ToolToSave, { readonly file: string; readonly exists: boolean }>;
  }

  interface Events {
    /** The document's set-up. It is sent whenever the document moves or a config changes. */
    show: Show;
    toolsChanged: null;
  }
}
