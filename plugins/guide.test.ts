import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");
const samples = [...read("docs/plugins.md").matchAll(/^```(?:tsx?|json) ?(.*)\n([\s\S]*?)^```/gm)];

test.each(samples.map(([, file, code]) => [file, code]))("the guide's sample %# is code from %s", (file, code) => {
  // cli/tests/plugin-commands.test.ts builds and runs these.
  expect(file).toMatch(/^plugins\/(starter|toolbox|exposure)\//);
  expect(read(file)).toContain(code);
});
