import type { ComponentProps, ReactNode } from "react";
import type { Icon } from "../../sdk/ui/index.ts";
import { shortcutsOf, useCommand } from "../commands/registry.ts";
import { runCommand } from "../commands/run.ts";
import { classes } from "./classes.ts";
import { Tooltip } from "./Tooltip.tsx";

export interface ButtonProps extends ComponentProps<"button"> {
  readonly variant?: "plain" | "primary" | "quiet";
  readonly icon?: Icon;
  readonly tooltip?: ReactNode;
  /** The id of a command to run on a click. The tooltip shows its shortcut. */
  readonly command?: string;
  readonly shortcut?: string;
  /** Makes it a toggle. */
  readonly pressed?: boolean;
}

export function Button(props: ButtonProps): ReactNode {
  const {
    variant = "plain",
    icon: Icon,
    tooltip,
    command: id,
    shortcut,
    pressed,
    className,
    children,
    ...rest
  } = props;
  const command = useCommand(id);
  return (
    <Tooltip content={tooltip ?? command?.title} shortcut={shortcut ?? (command && shortcutsOf(command)[0])}>
      <button
        type="button"
        className={classes("button", `button-${variant}`, className)}
        aria-pressed={pressed}
        onClick={command && (() => runCommand(command.id))}
        {...rest}
      >
        {Icon && <Icon />}
        {children}
      </button>
    </Tooltip>
  );
}

export interface IconButtonProps extends Omit<ButtonProps, "children"> {
  readonly icon: Icon;
  /** Its tooltip, and its name for screen readers. */
  readonly label: string;
}

export function IconButton({ label, className, ...rest }: IconButtonProps): ReactNode {
  return (
    <Button
      variant="quiet"
      tooltip={label}
      aria-label={label}
      className={classes("button-icon", className)}
      {...rest}
    />
  );
}
