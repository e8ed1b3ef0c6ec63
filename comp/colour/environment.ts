import { markOf } from "../variables/marks.ts";

/** The `settings.ocio` of a comp that is made while OCIO is set. It follows the variable, as other programs do. */
export const configOfEnvironment = (env: Readonly<Record<string, string | undefined>> = {}): string | undefined =>
  env.OCIO ? markOf("env.OCIO") : undefined;
