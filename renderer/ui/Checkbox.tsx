import type { ComponentProps, ReactNode } from "react";
import { classes } from "./classes.ts";

export interface CheckboxProps extends Omit<ComponentProps<"input">, "onChange"> {
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
}

/** Its children are its label. Without any, give it an `aria-label`. */
export function Checkbox({ onChange, children, className, ...rest }: CheckboxProps): ReactNode {
  return (
    <label className={classes("checkbox", className)}>
      <input type="checkbox" onChange={(event) => onChange(event.target.checked)} {...rest} />
      {children}
    </label>
  );
}
