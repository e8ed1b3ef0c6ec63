import { useEffect } from "react";
import { claimEditingKeys } from "../../commands/aim.ts";

/** While a node's tool is active, the editing keys are for it alone: over the viewer, and over the node's controls. */
export function useToolKeys(node: string | undefined): void {
  useEffect(() => {
    if (node === undefined) return undefined;
    const covers = (element: Element): boolean =>
      element.closest<HTMLElement>("[data-control-of]")?.dataset.controlOf === node;
    return claimEditingKeys({ pane: "viewer", covers });
  }, [node]);
}
