import type { Operations } from "../../operations/operation.ts";
import type { Fields } from "../fields.ts";

/** Gives a transform's operations as if its `direction` were forward. `version` is the config's, such as 1 or 2.4. */
export type TransformReader = (fields: Fields, version: number) => Operations;
