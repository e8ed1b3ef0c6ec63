import { ChevronRight } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { Button } from "../../ui/index.ts";
import { enter } from "../navigation.ts";
import { useGraph } from "../state.ts";

export function Breadcrumbs(): ReactNode {
  const group = useGraph((graph) => graph.group);
  if (group === "") return null;
  const names = group.split(".");
  return (
    <nav className="graph-breadcrumbs" aria-label="Groups">
      {["Comp", ...names.slice(0, -1)].map((name, depth) => {
        const path = names.slice(0, depth).join(".");
        const shortcut = depth === names.length - 1 ? "Mod+Shift+Enter" : undefined;
        return (
          <Fragment key={path}>
            <Button variant="quiet" tooltip={`Go up to ${name}`} shortcut={shortcut} onClick={() => enter(path)}>
              {name}
            </Button>
            <ChevronRight />
          </Fragment>
        );
      })}
      <span className="truncate" aria-current="location">
        {names.at(-1)}
      </span>
    </nav>
  );
}
