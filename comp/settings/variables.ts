import { own } from "../document/document.ts";
import { suggest } from "../problems/nearest.ts";
import { compError } from "../problems/place.ts";
import { quote } from "../problems/wording.ts";

/** Fills in each `${NAME}`. A variable's value is plain text, and is not searched for more variables. */
export function expandVariables(text: string, vars: Readonly<Record<string, string>>): string {
  return text.replace(/\$\{([^}]*)(\}?)/g, (mark: string, name: string, close: string) => {
    if (close === "") throw compError(`the variable ${quote(mark)} has no closing }`);
    const value = own(vars, name);
    if (value !== undefined) return value;
    const advice = `Set it with --var ${name}=VALUE, or under "vars" in the comp's settings`;
    const say = (cure: string): string =>
      `the variable ${mark} is not set. ${cure}${suggest(name, () => Object.keys(vars))}`;
    throw compError(say(advice), { editorMessage: say("Add it under Variables in Comp Settings") });
  });
}
