// The loops of Inpaint's `texture` mode. They work in whole vectors, so they read and write a little past a buffer's end.
export { addHoles, barChanges, compareAround } from "./compare";
export { copyByMap, stepsByMap } from "./copy";
export { adopt, extend, lacksOffsets, takeMatches } from "./offsets";
export { clearHoles, vote } from "./paint";
export { countTargets, loadPlanes, measureDepths, measureRoughness, shrink, sortPatches } from "./prepare";
export { improve, inherit, matchAtRandom, seed } from "./search";

/** Memory from here on is the caller's. */
export function heapStart(): usize {
  return __heap_base;
}
