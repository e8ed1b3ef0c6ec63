// The transforms that name one of OpenColorIO's own styles.

import { fixedFunction } from "../../fixed-functions/index.ts";
import { builtInOperations } from "../builtins/index.ts";
import type { Fields } from "../fields.ts";
import type { TransformReader } from "./reader.ts";

function styleOf(fields: Fields): string {
  const style = fields.text("style");
  if (style === undefined) throw fields.fault('it needs a "style"');
  return style;
}

export const readBuiltIn: TransformReader = (fields) => builtInOperations(styleOf(fields));

export const readFixedFunction: TransformReader = (fields) => fixedFunction(styleOf(fields), fields.numbers("params"));
