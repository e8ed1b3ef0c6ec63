import type { Comp } from "../comp/document/document.ts";

/** A comp in `~/.bipack/tools`, most often of one group, that the editor offers beside the ops. */
export interface Tool {
  /** Its file's name, without the extension. */
  readonly name: string;
  readonly comp: Comp;
}

declare module "./protocol.ts" {
  interface Requests {
    /** `faults` says why each file that is not among the tools could not be read. */
    listTools: Call<null, { readonly tools: readonly Tool[]; readonly faults: readonly string[] }>;
    /** Without `replace`, it leaves a tool of the same name alone, and says that one `exists`. */
    saveTool: Call<Tool & { readonly replace: boolean }, { readonly file: string; readonly exists: boolean }>;
  }
}
