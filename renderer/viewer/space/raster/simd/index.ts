export { drawEdges, drawLines, drawPoints } from "./marks";
export { setPaint } from "./spans";
export { fill, setTarget } from "./target";
export { buildLevels, premultiply } from "./textures";
export { drawTriangles } from "./triangles";
export { placeVertices } from "./vertices";

/** Memory from here on is the caller's. */
export function heapStart(): usize {
  return __heap_base;
}
