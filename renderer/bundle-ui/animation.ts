import { expressionOf, keysOf, type StoredKey, withKey } from "../../comp/edits/key-list.ts";
import { assignAt, keyAt, keyFrames, unkeyAt } from "../../comp/edits/keys.ts";
import { readCurve } from "../../comp/knobs/curve.ts";
import type { Curve } from "../../sdk/curve.ts";

const curveOf = (keys: readonly StoredKey[]): Curve => readCurve(keys).keys;

export const animation = { keysOf, expressionOf, curveOf, withKey, keyFrames, assignAt, keyAt, unkeyAt };
