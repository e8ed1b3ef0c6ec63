import type { ComponentProps, ReactNode } from "react";
import { classes } from "./classes.ts";

/** A path that is too long loses its start, since the file's name says most. */
export function PathText({ path, className, ...rest }: { readonly path: string } & ComponentProps<"span">): ReactNode {
  return (
    <span className={classes("path-text truncate", className)} title={path} {...rest}>
      <bdi dir="ltr">{path}</bdi>
    </span>
  );
}
