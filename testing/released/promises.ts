import type { Catalog } from "../../sdk/catalog.ts";

/** What comps and plugins rest on, a line for each: the SDK's names, and every op's ports, knobs, defaults and choices. */
export function promisesOf(sdk: object, { ops, types }: Pick<Catalog, "ops" | "types">): string[] {
  const names = Object.entries(sdk).flatMap(([name, value]) =>
    typeof value === "object" && !Array.isArray(value) && name !== "z"
      ? Object.keys(value).map((key) => `${name}.${key}`)
      : [name],
  );
  const ofOps = ops.flatMap(({ name, version, inputs, knobs }) => {
    const ports = Object.keys(inputs).map((port) => `input ${port}`);
    const defaults = Object.entries(knobs).map(([knob, { default: value }]) => `${knob} = ${JSON.stringify(value)}`);
    const choices = Object.entries(knobs).flatMap(([knob, { choices = [] }]) =>
      choices.map((each) => `${knob} may be ${each}`),
    );
    return [...ports, ...defaults, ...choices].map((promise) => `op ${name} ${version}: ${promise}`);
  });
  return [...names.map((name) => `sdk ${name}`), ...types.map(({ id }) => `type ${id}`), ...ofOps].sort();
}
