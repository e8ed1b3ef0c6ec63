import { quoted } from "../../lut/lines.ts";
import type { Warn } from "../../lut/text-file.ts";
import type { ByName } from "../definition.ts";
import { type Field, Fields } from "../fields.ts";

/** Reads each item that has the tag, and warns of other items and of keys that `read` did not ask for. */
export function readItems(
  parent: Fields,
  key: string,
  tag: string,
  warn: Warn,
  read: (item: Fields) => void,
  items: readonly Field[] = parent.list(key) ?? [],
): void {
  for (const item of items) {
    if (item instanceof Fields && item.tag === tag) {
      read(item);
      for (const warning of item.ignoredKeys()) warn(warning);
    } else if (item !== "") {
      const place = item instanceof Fields ? item : parent;
      warn(place.fault(`an item of ${quoted(key)} that does not start with !<${tag}> is ignored`).message);
    }
  }
}

/** As in OpenColorIO, the later of two looks, views or view transforms of one name replaces the earlier. */
export function setOrReplace<T extends { readonly name: string }>(
  items: ByName<T>,
  item: T,
  source: Fields,
  warn: Warn,
): void {
  if (items.get(item.name)) warn(source.fault(`${quoted(item.name)} replaces an earlier one of that name`).message);
  items.set(item.name, item);
}

/** A section such as `roles`, whose keys are the config's own names. */
export function pairsOf(config: Fields, key: string): [string, string][] | undefined {
  const section = config.fields(key);
  return section && [...section.entries.keys()].map((name) => [name, section.text(name) ?? ""]);
}
