import type { ReactNode } from "react";
import { EmptyState } from "../ui/index.ts";

export function TimelinePane(): ReactNode {
  return <EmptyState title="Timeline" />;
}
