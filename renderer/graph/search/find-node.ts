import { everyNode, nameOf } from "../../../comp/groups/index.ts";
import { getCatalog, getComp, revealNode } from "../../store/index.ts";
import { faceOf } from "../drawing/face.ts";
import { type Choice, showFinder } from "./Finder.tsx";

/** Searches names, ops, labels and file names, inside groups too. */
export function findNode(): void {
  const choices = Array.from(everyNode(getComp().nodes), ([path, node]): Choice => {
    const { color, lines } = faceOf(nameOf(path), node, getCatalog());
    const place = [...new Set([node.op, ...lines])].join(" · ");
    return { id: path, title: path, place, color, run: () => revealNode(path) };
  });
  showFinder("Find a node", choices);
}
