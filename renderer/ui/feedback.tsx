import { CircleAlert, Info, type LucideIcon, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const LEVEL_ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert } as const;

export function LevelIcon({ level }: { readonly level: keyof typeof LEVEL_ICONS }): ReactNode {
  const Icon = LEVEL_ICONS[level];
  return <Icon className={`level-${level}`} role="img" aria-label={level} />;
}

interface ProgressBarProps {
  readonly label: string;
  /** From 0 to 1. Leave it out while the amount of work is not known. */
  readonly value?: number;
}

export function ProgressBar({ label, value }: ProgressBarProps): ReactNode {
  return <progress className="progress" aria-label={label} value={Number.isFinite(value) ? value : undefined} />;
}

interface EmptyStateProps {
  readonly icon?: LucideIcon;
  readonly title: string;
  /** What to do next. */
  readonly children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, children }: EmptyStateProps): ReactNode {
  return (
    <div className="empty-state">
      {Icon && <Icon strokeWidth={1.5} />}
      <h3>{title}</h3>
      {children && <div>{children}</div>}
    </div>
  );
}
