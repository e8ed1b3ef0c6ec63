import { type Cdl, cdlOperations, firstVersionCdlOperations } from "../../operations/cdl.ts";
import { channelsIn, type TransformReader } from "./reader.ts";

export const readCdl: TransformReader = (fields, version) => {
  const [saturation, sat] = [fields.number("saturation"), fields.number("sat")];
  const grade: Cdl = {
    slope: channelsIn(fields, "slope") ?? [1, 1, 1],
    offset: channelsIn(fields, "offset") ?? [0, 0, 0],
    power: channelsIn(fields, "power") ?? [1, 1, 1],
    saturation: saturation ?? sat ?? 1,
  };
  const style = fields.choice("style", ["asc", "noClamp"]);
  return version < 2 && style !== "asc" ? firstVersionCdlOperations(grade) : cdlOperations(grade, style);
};
