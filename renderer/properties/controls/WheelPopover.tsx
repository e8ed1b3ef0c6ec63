import type { ReactElement, ReactNode } from "react";
import { Popover, Tooltip } from "../../ui/index.ts";

interface WheelPopoverProps {
  /** What the colour is called. */
  readonly name: string;
  /** Draws the button, with this name for screen readers. */
  readonly swatch: (label: string) => ReactElement;
  readonly children: ReactNode;
}

/** A swatch that opens a colour wheel. */
export function WheelPopover({ name, swatch, children }: WheelPopoverProps): ReactNode {
  const label = `Colour wheel for ${name}`;
  return (
    <Tooltip content={label}>
      <span className="swatch-holder">
        <Popover label={label} className="wheel-popover" align="end" trigger={swatch(label)}>
          {children}
        </Popover>
      </span>
    </Tooltip>
  );
}
