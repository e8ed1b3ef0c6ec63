import type { ReactNode } from "react";
import { EmptyState } from "../ui/index.ts";

export function GraphPane(): ReactNode {
  return <EmptyState title="Graph" />;
}
