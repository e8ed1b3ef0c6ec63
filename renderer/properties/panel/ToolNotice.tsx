import type { ReactNode } from "react";
import { toolOf } from "../../../comp/show/tools.ts";
import { updateTools } from "../../graph/actions/update-tools.ts";
import { useEngine, useNode } from "../../store/index.ts";
import { Button } from "../../ui/index.ts";
import { Notice } from "./Notice.tsx";

/** Offers to update a group whose tool has changed. */
export function ToolNotice({ node }: { readonly node: string }): ReactNode {
  const tools = useEngine((engine) => engine.tools);
  const found = toolOf(useNode(node), tools);
  if (!found?.isNewer) return null;
  return (
    <Notice level="info">
      The tool {found.tool.name} has changed. Updating keeps this group's knobs and wires.
      <Button className="remedy" onClick={() => updateTools([node])}>
        Update from Tool
      </Button>
    </Notice>
  );
}
