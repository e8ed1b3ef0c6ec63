import { firstVersionPowerOperations, powerOperations, powerWithToeOperations } from "../../operations/power.ts";
import { channelsIn, type TransformReader } from "./reader.ts";

export const readExponent: TransformReader = (fields, version) => {
  const exponents = channelsIn(fields, "value", 4) ?? 1;
  const style = fields.choice("style", ["clamp", "mirror", "pass_thru"]) ?? "clamp";
  if (version < 2 && style === "clamp") return firstVersionPowerOperations(exponents);
  return powerOperations(exponents, style === "pass_thru" ? "passThrough" : style);
};

export const readExponentWithLinear: TransformReader = (fields) => {
  const [gamma, offset] = [channelsIn(fields, "gamma", 4), channelsIn(fields, "offset", 4)];
  if (!gamma || !offset) throw fields.fault('it needs both "gamma" and "offset"');
  return powerWithToeOperations(gamma, offset, fields.choice("style", ["linear", "mirror"]));
};
