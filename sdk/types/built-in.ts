import type { ZodType } from "zod";
import type { DataType } from "../data-type.ts";

/** A type whose schema is made on first use. Every thread loads the SDK, and few of them check any data. */
export function builtInType<T, Moment = unknown>(
  makeSchema: () => ZodType<T>,
  type: Omit<DataType<T, Moment>, "schema">,
): DataType<T, Moment> {
  let schema: ZodType<T> | undefined;
  return {
    ...type,
    get schema(): ZodType<T> {
      schema ??= makeSchema();
      return schema;
    },
  };
}
