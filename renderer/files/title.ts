import { nameOf } from "../../comp/paths/spelling.ts";
import { desktop } from "../connection/index.ts";
import { useDocument, useEngine } from "../store/index.ts";

export const isExample = (file: string | null): boolean =>
  useEngine.getState().hello?.examples.some((example) => example.file === file) ?? false;

export function compTitle(file: string | null): string {
  return file === null ? "Untitled" : nameOf(file) + (isExample(file) ? " (example)" : "");
}

export function keepTitleCurrent(): void {
  function show(): void {
    const { file, dirty } = useDocument.getState();
    document.title = `${compTitle(file)}${dirty ? " •" : ""} – Bipack`;
    desktop?.setDocument({ title: document.title, file, dirty });
  }
  show();
  useDocument.subscribe((now, before) => (now.file !== before.file || now.dirty !== before.dirty) && show());
}
