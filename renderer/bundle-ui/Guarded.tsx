import { createContext, type PointerEvent, type ReactNode, useLayoutEffect } from "react";
import { Boundary } from "../ui/Boundary.tsx";
import { stopPart } from "./faults.ts";
import type { Part } from "./parts.ts";
import { noteShown, noteUse } from "./use-record.ts";

export const PartContext = createContext<Part | undefined>(undefined);

interface GuardedProps {
  readonly part: Part;
  /** `g` in the viewer's overlay. */
  readonly as: "div" | "g";
  readonly className?: string;
  /** The node, where the part is a control in its panel. */
  readonly controlOf?: string;
  /** Hears a press before the part does. */
  readonly onPress?: (event: PointerEvent) => void;
  readonly children: ReactNode;
}

/** Holds what a bundle's part draws: its styles apply only in here, and what it throws stops here. */
export function Guarded({ part, as: Element, className, controlOf, onPress, children }: GuardedProps): ReactNode {
  useLayoutEffect(() => noteShown(part), [part]);
  const use = (): void => noteUse(part);
  return (
    <Element
      className={className}
      data-bundle={part.bundle}
      data-control-of={controlOf}
      onPointerDownCapture={(event: PointerEvent) => {
        use();
        onPress?.(event);
      }}
      onPointerOverCapture={use}
      onPointerMoveCapture={use}
      onKeyDownCapture={use}
      onBlurCapture={use}
    >
      <Boundary key={part.id} onFailure={(error) => stopPart(part, error)}>
        <PartContext value={part}>{children}</PartContext>
      </Boundary>
    </Element>
  );
}
