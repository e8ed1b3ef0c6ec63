export { setTables } from "./block";
export { toComponents } from "./components";
export { encodeUnits } from "./units";

export function heapStart(): usize {
  return __heap_base;
}
