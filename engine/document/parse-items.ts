import { type ZodType, z } from "zod";
import { immutable } from "../../sdk/immutable.ts";
import { getOrMake } from "../base/recent.ts";
import { freezeDeeply } from "../base/shared-values.ts";

interface ListParser {
  /** Checks the list as a whole, such as its length, and takes its items on trust. */
  readonly ofList: ZodType;
  /** By the item as it is stored. */
  readonly parsed: WeakMap<object, unknown>;
}

const parsers = new WeakMap<z.ZodArray, ListParser>();

/**
 * As `schema.safeParse`, for a knob that is declared `byItem`. An edit leaves the other items the same objects, so each
 * is parsed once, and the op gets the same frozen object for it every time.
 */
export function parseItems(schema: ZodType, value: unknown): z.ZodSafeParseResult<unknown> {
  if (!(schema instanceof z.ZodArray) || !Array.isArray(value)) return schema.safeParse(value);
  const { ofList, parsed } = getOrMake(parsers, schema, () => ({
    ofList: schema.clone({ ...schema.def, element: z.unknown() }),
    parsed: new WeakMap(),
  }));
  const items: unknown[] = [];
  for (const stored of value) {
    let item = parsed.get(stored);
    if (item === undefined) {
      const result = z.safeParse(schema.element, stored);
      // The whole schema words the fault, with the item's place in the list.
      if (!result.success) return schema.safeParse(value);
      item = result.data;
      if (typeof item === "object" && item !== null && typeof stored === "object" && stored !== null) {
        freezeDeeply(item);
        parsed.set(stored, immutable(item));
      }
    }
    items.push(item);
  }
  return ofList.safeParse(items);
}
