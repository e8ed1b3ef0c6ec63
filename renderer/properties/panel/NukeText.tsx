import type { ReactNode } from "react";
import { useNode } from "../../store/index.ts";
import { Fold } from "./Fold.tsx";

const MOST_SHOWN = 20_000;

/** The text that an import kept on a node which it could not wholly convert. */
export function NukeText({ node }: { readonly node: string }): ReactNode {
  const text = useNode(node)?.nuke;
  if (typeof text !== "string") return null;
  return (
    <Fold id="nuke" title="As it was in Nuke" startsOpen>
      <pre className="nuke-text code dim selectable">
        {text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}…` : text}
      </pre>
    </Fold>
  );
}
