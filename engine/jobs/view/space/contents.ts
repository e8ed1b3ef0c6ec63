import { AXIS, CAMERA, routesTo, SCENE } from "../../../../comp/data/spatial.ts";
import { sourcesOf, upstreamOf } from "../../../../comp/document/graph.ts";
import { walk } from "../../../../comp/document/walk.ts";
import type { LoadedComp } from "../../../document/loaded-comp.ts";

/** The nodes that the 3D view shows, by what is taken from them. */
export interface Contents {
  readonly scenes: readonly string[];
  /** Those that the viewed picture is seen through come first, before any projector. */
  readonly cameras: readonly string[];
  readonly axes: readonly string[];
}

/** The nearest scenes at or above the viewed node, every camera and axis above it, and whatever `others` give. */
export function contentsOf(loaded: LoadedComp, viewed: string, others: readonly string[]): Contents {
  const { comp, registry } = loaded;
  const sceneOf = routesTo(comp, registry.catalog, SCENE);
  const extras = others.filter((node) => Object.hasOwn(comp.nodes, node));

  /** The first node that passes the test on each way up from the viewed one. */
  function firstAbove(test: (node: string) => unknown): string[] {
    const found: string[] = [];
    walk([viewed], {
      next: (node) => (test(node) ? [] : sourcesOf(comp, node)),
      leave: (node) => test(node) && found.push(node),
    });
    return found;
  }
  const nearest = firstAbove(sceneOf);
  const extraScenes = extras.filter(sceneOf);
  // A scene that is part of another is shown where that one puts it.
  const parts = new Set(upstreamOf(comp, [...nearest, ...extraScenes.flatMap((node) => sourcesOf(comp, node))]));

  const candidates = [...new Set([...upstreamOf(comp, [viewed]), ...extras])];
  function giversOf(type: string): string[] {
    const routeOf = routesTo(comp, registry.catalog, type);
    // A time op counts, since a held camera is in another place than its source. A node that only passes it on is not.
    const isOwn = (node: string): boolean => routeOf(node)!.node === node || !!loaded.findOp(node)?.description.retimes;
    return candidates.filter((node) => routeOf(node) && isOwn(node));
  }
  const cameras = giversOf(CAMERA);
  const isCamera = (node: string): boolean => cameras.includes(node);
  const seenThrough = firstAbove((node) => isCamera(node) || sceneOf(node)).filter(isCamera);
  return {
    scenes: [...new Set([...nearest, ...extraScenes.filter((node) => !parts.has(node))])],
    cameras: [...new Set([...seenThrough, ...cameras])],
    axes: giversOf(AXIS).filter((node) => !isCamera(node)),
  };
}
