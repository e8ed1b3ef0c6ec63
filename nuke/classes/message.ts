import type { Draft } from "../draft.ts";
import { excerpt } from "../report.ts";
import { expand, fixedText, readsKnob } from "../tcl.ts";

const COMMON_KEYS: ReadonlyMap<string, string> = new Map([
  ["input/timecode", "timecode"],
  ["input/frame_rate", "fps"],
  ["input/reel", "reel"],
  ["quicktime/reel", "reel"],
]);

/** Our name for a key of Nuke's metadata. */
export const commonName = (key: string): string => COMMON_KEYS.get(key) ?? key.replace(/^exr\//, "");

/** Text that holds Tcl, as a Text's message. It is undefined, and the knob is reported, if the Tcl has no equal. */
export function messageOf(draft: Draft, knob: string, written: string): string | undefined {
  return draft.attempt(knob, () =>
    expand(
      written.replaceAll("${", () => "$${"),
      (command, path) => {
        if (path === "" ? command === "frame" : readsKnob(command) && path === "frame") return "${frame}";
        if (command === "timecode" && path === "") return "${timecode}";
        if (command === "metadata" && COMMON_KEYS.has(path)) return `\${${commonName(path)}}`;
        const text = readsKnob(command) ? fixedText(draft.context.script, draft.node, path) : undefined;
        if (text !== undefined) draft.report("note", `[${command} ${path}] became "${excerpt(text)}"`, knob);
        return text;
      },
    ),
  );
}
