import { CircleOff, Diamond, Equal, History, type LucideIcon, Puzzle, TriangleAlert, X } from "lucide-react";
import type { ReactNode } from "react";
import type { NodeStatus } from "../../../server/protocol.ts";
import { useSession } from "../../store/index.ts";
import { classes } from "../../ui/index.ts";
import type { Face } from "../drawing/face.ts";

interface BadgesProps {
  readonly face: Face;
  readonly status: NodeStatus | undefined;
  readonly isFailed: boolean;
  readonly isDoubtful: boolean;
}

export function Badges({ face, status, isFailed, isDoubtful }: BadgesProps): ReactNode {
  const badges: [isShown: unknown, name: string, icon: LucideIcon][] = [
    [face.hasKeys, "animated", Diamond],
    [face.hasExpression, "expression", Equal],
    [face.isDisabled, "disabled", CircleOff],
    [status?.stale, "stale", History],
    [!isFailed && !status?.stale && !face.isMissing && isDoubtful, "warning", TriangleAlert],
    [isFailed && !face.isMissing, "failed", X],
    [face.isMissing, "missing", Puzzle],
  ];
  const shown = badges.filter(([isShown]) => isShown);
  if (shown.length === 0) return null;
  return (
    <div className="graph-badges">
      {shown.map(([, name, Icon]) => (
        <span key={name} className={`graph-badge is-${name}`} role="img" aria-label={name}>
          <Icon strokeWidth={3} />
        </span>
      ))}
    </div>
  );
}

/** The numbers of the viewer's slots that show this node. */
export function SlotMarks({ path }: { readonly path: string }): ReactNode {
  const slots = useSession((session) =>
    Object.keys(session.slots)
      .filter((slot) => session.slots[+slot] === path)
      .join(" "),
  );
  const isViewed = useSession((session) => session.slots[session.activeSlot] === path);
  if (slots === "") return null;
  return (
    <span className={classes("graph-slots", isViewed && "is-viewed")} role="img" aria-label={`In viewer slot ${slots}`}>
      {slots}
    </span>
  );
}
