// The settings `ocio`, `workingSpace` and `view`.
import type { CatalogColour } from "../../sdk/catalog.ts";
import type { ConfigMenus } from "../../sdk/colour-menus.ts";
import type { ConfigView, Settings, ShowLut } from "../../sdk/context.ts";
import { named, spaceNamesOf } from "../colour/names.ts";
import { isObject, type JsonObject } from "../document/json.ts";
import { suggest } from "../problems/nearest.ts";
import { Fault } from "../problems/place.ts";
import { list, quote } from "../problems/wording.ts";

/** Besides these, a view can be a show LUT or one of a config's. */
export const VIEW_NAMES = [
  "none",
  "ACES 1.0 SDR",
  "ACES 2.0 SDR",
  "ACES 2.0 HDR 1000",
] as const satisfies readonly Settings["view"][];

type WorkingSpace = Pick<Settings, "workingSpace" | "luma">;

const LINEAR: WorkingSpace = { workingSpace: "linear", luma: [0.2126, 0.7152, 0.0722] };
const WORKING_SPACES: ReadonlyMap<string, WorkingSpace> = new Map([
  ["linear", LINEAR],
  ["linear rec.709", LINEAR],
  ["acescg", { workingSpace: "ACEScg", luma: [0.2722287168, 0.6740817658, 0.0536895174] }],
]);

function readWorkingSpace(value: unknown): WorkingSpace {
  const space = typeof value === "string" ? WORKING_SPACES.get(value.toLowerCase()) : undefined;
  if (!space) throw new Fault(`expected "linear" or "ACEScg", not ${quote(value)}`);
  return space;
}

function readConfigPath(value: unknown): string {
  if (typeof value !== "string") throw new Fault(`expected the path of a .ocio or .ocioz file, not ${quote(value)}`);
  return value;
}

function readName(value: unknown, what: string): string {
  if (typeof value !== "string") throw new Fault(`expected the name of ${what}, not ${quote(value)}`);
  return value;
}

function readShowLut({ lut, space }: JsonObject, spaces: readonly string[] | undefined, offer: string): ShowLut {
  const name = spaces ? named(space, spaces) : space;
  if (typeof name === "string") return { lut: lut as string, space: name };
  const given = space === undefined ? "" : `, not ${quote(space)}`;
  throw new Fault(`"space" must name what the LUT takes${given}${offer}`);
}

/** "" is the first, which is the default. */
function pick<Choice extends { name: string }>(name: string, choices: readonly Choice[], lack: string): Choice {
  const names = choices.map((choice) => choice.name);
  const found = choices[name === "" ? 0 : names.indexOf(named(name, names)!)];
  if (found) return found;
  throw new Fault(`${lack} ${quote(name)}${suggest(name, () => names) || `. It has ${list(names) || "none"}`}`);
}

function readConfigView({ display = "", view = "" }: JsonObject, menus: ConfigMenus | undefined): ConfigView {
  const given = { display: readName(display, "a display"), view: readName(view, "a view") };
  if (!menus) return given;
  const { name, views } = pick(given.display, menus.displays, "the config has no display");
  return { display: name, view: pick(given.view, views, `the display ${quote(name)} has no view`).name };
}

const isShowLut = (value: unknown): value is JsonObject =>
  isObject(value) && typeof value.lut === "string" && value.lut !== "";

const isConfigView = (value: unknown): value is JsonObject =>
  isObject(value) && value.lut === undefined && (value.display !== undefined || value.view !== undefined);

const VIEW_FORMS = `${VIEW_NAMES.map((name) => `"${name}"`).join(", ")} or { "lut": FILE, "space": NAME }`;

function readOwnView(value: unknown, spaces: readonly string[] | undefined): Settings["view"] {
  if (isShowLut(value)) return readShowLut(value, spaces, spaces ? `. It is one of ${spaces.join(", ")}` : "");
  if (isConfigView(value)) throw new Fault('a display and a view are a config\'s, and "ocio" names none');
  const name = named(value, VIEW_NAMES);
  if (!name) throw new Fault(`expected ${VIEW_FORMS}, not ${quote(value)}`);
  return name;
}

function readViewUnderConfig(value: unknown, colour: CatalogColour | undefined): Settings["view"] {
  if (isShowLut(value)) return readShowLut(value, colour?.config && spaceNamesOf(colour), "");
  if (isConfigView(value)) return readConfigView(value, colour?.config);
  const name = named(value, VIEW_NAMES);
  if (!name) throw new Fault(`expected { "display": NAME, "view": NAME }, ${VIEW_FORMS}, not ${quote(value)}`);
  return name;
}

function defaultView(menus: ConfigMenus | undefined): Settings["view"] {
  if (!menus) return { display: "", view: "" };
  const [display] = menus.displays;
  return display?.views[0] ? { display: display.name, view: display.views[0].name } : "none";
}

/** Reads one setting, and gives `fallback` for one that is absent or invalid. */
type ReadSetting = <T>(name: string, read: (value: unknown) => T, fallback: T) => T;

/** Under a config, only the engine can judge the working space and tell its luma. */
export function readColourSettings(
  setting: ReadSetting,
  colour: CatalogColour | undefined,
): Pick<Settings, "ocio" | "workingSpace" | "luma" | "view"> {
  const ocio = setting("ocio", readConfigPath, "");
  if (ocio === "") {
    const working = setting("workingSpace", readWorkingSpace, LINEAR);
    return { ...working, view: setting("view", (value) => readOwnView(value, colour?.spaces), "none") };
  }
  const stored = setting("workingSpace", (value) => readName(value, "a space or a role"), "scene_linear");
  return {
    ocio,
    workingSpace: colour?.config?.workingSpace ?? stored,
    luma: LINEAR.luma,
    view: setting("view", (value) => readViewUnderConfig(value, colour), defaultView(colour?.config)),
  };
}
