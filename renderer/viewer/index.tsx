import type { ReactNode } from "react";
import { EmptyState } from "../ui/index.ts";

export function ViewerPane(): ReactNode {
  return <EmptyState title="Viewer" />;
}
