import type { StoredSettings } from "../comp/document/document.ts";
import { readSettings } from "../comp/settings/settings.ts";
import { plainPath, within } from "./classes/files.ts";
import { formatIn } from "./classes/transform.ts";
import type { Draft } from "./draft.ts";
import { excerpt } from "./report.ts";
import { numberIn } from "./words.ts";

const CALLBACK = /^on[A-Z]/;
const READ_DEFAULTS: Readonly<Record<string, string>> = {
  int8Lut: "sRGB",
  int16Lut: "sRGB",
  logLut: "Cineon",
  floatLut: "linear",
};

function workingSpaceOf(draft: Draft): string | undefined {
  const space = draft.text("workingSpaceLUT", "linear");
  const config = draft.text("colorManagement", "Nuke") === "OCIO" ? draft.text("OCIO_config", "") : "";
  const isAces = /aces/i.test(config);
  if (/acescg/i.test(space) || (isAces && space === "scene_linear")) return "ACEScg";
  if (space !== "linear" && space !== "scene_linear") draft.lose("workingSpaceLUT");
  else if (config === "custom")
    draft.report(
      "differs",
      "the config is not read, so the working space is taken to be linear Rec.709",
      "OCIO_config",
    );
  return undefined;
}

/** The Root's settings, and the folder that its relative paths start from. Its other knobs are for Nuke's own screens. */
export function readRoot(draft: Draft): { settings: StoredSettings; folder: string } {
  const number = (knob: string, fallback: number): number => numberIn(draft.text(knob, "")) ?? fallback;
  const settings = {
    first: number("first_frame", 1),
    last: number("last_frame", 100),
    fps: number("fps", 24),
    format: formatIn(draft) ?? [2048, 1556],
    workingSpace: workingSpaceOf(draft),
  };
  for (const [knob, { text }] of draft.node.knobs) {
    if (CALLBACK.test(knob)) draft.report("note", `Python is never run: ${excerpt(text)}`, knob);
    if (Object.hasOwn(READ_DEFAULTS, knob) && text !== READ_DEFAULTS[knob] && text !== "scene_linear") {
      draft.report("differs", `files are read in their own colour space, not as ${excerpt(text)}`, knob);
    }
    if ((knob === "views" && text.trim().includes("\n")) || (knob === "proxy" && text === "true")) draft.lose(knob);
  }
  const { problems } = readSettings({ bipack: 1, nodes: {}, settings });
  for (const { message } of problems) draft.report("lost", message);

  const { folder } = draft.context;
  const project = draft.attempt("project_directory", () => plainPath(draft, draft.text("project_directory", "")));
  return { settings: problems.length > 0 ? {} : settings, folder: project ? within(folder, project) : folder };
}
