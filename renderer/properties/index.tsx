import type { ReactNode } from "react";
import { EmptyState } from "../ui/index.ts";

export function PropertiesPane(): ReactNode {
  return <EmptyState title="Properties" />;
}
