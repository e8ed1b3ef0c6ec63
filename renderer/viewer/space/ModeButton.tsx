import type { ReactNode } from "react";
import { useViewedNode } from "../../store/index.ts";
import { Button } from "../../ui/index.ts";
import { useIsSpatial } from "./mode.ts";

export function ModeButton(): ReactNode {
  return (
    <Button variant="quiet" command="space.switch" pressed={useIsSpatial()} disabled={useViewedNode() === undefined}>
      3D
    </Button>
  );
}
