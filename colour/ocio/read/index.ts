import { triple } from "../../gamut.ts";
import { quoted } from "../../lut/lines.ts";
import { Malformed, type Warn } from "../../lut/text-file.ts";
import { ByName, type Definition, type Look } from "../definition.ts";
import { Fields } from "../fields.ts";
import { parseYaml } from "../yaml.ts";
import { readDisplays, readViewingRules, readViewTransforms } from "./displays.ts";
import { readFileRules } from "./file-rules.ts";
import { pairsOf, readItems, setOrReplace } from "./sections.ts";
import { readForwardAndInverse, readSpaces } from "./spaces.ts";

const MOST_FOLDERS = 256;

function readVersion(config: Fields): number {
  const text = config.needed("ocio_profile_version");
  if (/^(1(\.0)?|2(\.[0-5])?)$/.test(text)) return Number(text);
  throw new Malformed(
    `its "ocio_profile_version" is ${quoted(text)}, and the versions that are read are 1 and 2 to 2.5`,
  );
}

function readSearchPath(config: Fields): string[] {
  const given = config.given("search_path") ?? config.given("resource_path");
  const key = config.given("search_path") === undefined ? "resource_path" : "search_path";
  // The colon of a Windows drive, as in C:/luts, separates nothing.
  const folders = typeof given === "string" ? given.split(/(?<!(?:^|:)[A-Z]):|:(?![/\\])/) : config.names(key);
  if (folders.length > MOST_FOLDERS) throw new Malformed(`"${key}" has over ${MOST_FOLDERS} folders, the limit`);
  return folders.length === 0 ? ["."] : folders;
}

function readLooks(config: Fields, warn: Warn): ByName<Look> {
  const looks = new ByName<Look>();
  readItems(config, "looks", "Look", warn, (item) => {
    item.passOver("interchange");
    setOrReplace(looks, { ...readForwardAndInverse(item), processSpace: item.text("process_space") ?? "" }, item, warn);
  });
  return looks;
}

export function readDefinition(text: string, warn: Warn): Definition {
  const config = parseYaml(text);
  if (!(config instanceof Fields && config.entries.has("ocio_profile_version")))
    throw new Malformed('it is not an OpenColorIO config, since it has no "ocio_profile_version"');
  const version = readVersion(config);
  const environment = pairsOf(config, "environment");
  config.passOver("strictparsing", "virtual_display");
  const luma = config.numbers("luma", 3) ?? [0.2126, 0.7152, 0.0722];
  const definition: Definition = {
    version,
    name: config.text("name")?.trim(),
    environment: environment && new Map(environment),
    searchPath: readSearchPath(config),
    luma: triple((index) => luma[index]!),
    familySeparator: config.text("family_separator") ?? "/",
    ...readSpaces(config, warn),
    looks: readLooks(config, warn),
    ...readViewTransforms(config, warn),
    displays: readDisplays(config, warn),
    viewingRules: readViewingRules(config, warn),
    fileRules: readFileRules(config, version, warn),
    activeDisplays: config.names("active_displays"),
    activeViews: config.names("active_views"),
    inactiveSpaces: config.names("inactive_colorspaces"),
  };
  for (const warning of config.ignoredKeys()) warn(warning);
  return definition;
}
