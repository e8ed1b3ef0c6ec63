import { CORE_BUNDLE } from "../../sdk/catalog.ts";
import type { AnyOp } from "./bundle.ts";

/** Why an op of this bundle cannot play the role that it declares. */
export function roleFault(op: AnyOp, bundle: string): string | undefined {
  const files = Object.values(op.knobs ?? {}).filter(({ kind }) => kind === "file");
  switch (op.role) {
    case undefined:
      return undefined;
    case "reader":
      return files.some(({ role }) => role !== "write") ? undefined : "as a reader, it needs a file knob to read";
    case "writer":
      if (!op.execute && !op.executeFrame) return "as a writer, it needs execute or executeFrame";
      return files.some(({ role }) => role === "write")
        ? undefined
        : 'as a writer, it needs a file knob of role "write"';
    default:
      return op.role === "display" && bundle === CORE_BUNDLE ? undefined : 'its role must be "reader" or "writer"';
  }
}
