import { Clock } from "lucide-react";
import type { ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import { formatNumber } from "../../properties/numbers/numbers.ts";
import { viewNode } from "../../store/index.ts";
import { Button, LevelIcon } from "../../ui/index.ts";
import { useLandings, useShownFrames } from "../feed/landings.ts";

function Unfollowed({ node }: { readonly node: string }): ReactNode {
  const [culprit, cause] = useLandings(
    useShallow((landings) => {
      const landing = landings.get(node);
      const fault = landing?.fault ?? landing?.ofInput?.fault;
      return [fault?.node, fault?.message];
    }),
  );
  if (cause === undefined) return null;
  return (
    <p className="viewer-hint" role="status">
      <LevelIcon level="warning" />
      {`The handles of ${node} are hidden because of ${culprit}: ${cause}.`}
      <Button onPointerDown={(event) => event.stopPropagation()} onClick={() => viewNode(node)}>
        View {node}
      </Button>
    </p>
  );
}

/** Says which nodes' handles cannot be placed. */
export function UnfollowedNotes(): ReactNode {
  return useLandings(useShallow((landings) => [...landings.keys()])).map((node) => (
    <Unfollowed key={node} node={node} />
  ));
}

/** Says which nodes' handles are not at the playhead's frame. It may stay for long, so it keeps to a corner. */
export function FrameNotes(): ReactNode {
  return (
    <ul className="viewer-frames" aria-label="Frames that handles show and key">
      {[...useShownFrames()].map(([node, frame]) => (
        <li key={node}>
          <Clock />
          {node} at frame {formatNumber(frame)}
        </li>
      ))}
    </ul>
  );
}
