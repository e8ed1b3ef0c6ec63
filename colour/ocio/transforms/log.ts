import { type LogShape, logOperations } from "../../operations/log.ts";
import type { Fields } from "../fields.ts";
import { channelsIn, type TransformReader } from "./reader.ts";

const affineShape = (fields: Fields): LogShape => ({
  base: fields.number("base"),
  logSideSlope: channelsIn(fields, "log_side_slope"),
  logSideOffset: channelsIn(fields, "log_side_offset"),
  linSideSlope: channelsIn(fields, "lin_side_slope"),
  linSideOffset: channelsIn(fields, "lin_side_offset"),
});

export const readLog: TransformReader = (fields) => logOperations({ base: fields.number("base") });

export const readLogAffine: TransformReader = (fields) => logOperations(affineShape(fields));

export const readLogCamera: TransformReader = (fields) => {
  const linSideBreak = channelsIn(fields, "lin_side_break");
  if (!linSideBreak) throw fields.fault('it needs a "lin_side_break"');
  return logOperations({ ...affineShape(fields), linSideBreak, linearSlope: channelsIn(fields, "linear_slope") });
};
