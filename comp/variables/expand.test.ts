import { expect, test } from "vitest";
import { expandVariables } from "./expand.ts";
import { homeOfFile } from "./home.ts";
import { asPlainText } from "./marks.ts";

const expand = (text, vars = {}, more = {}) =>
  expandVariables(text, { ...homeOfFile("/show/a010_v002.bipack"), vars, ...more });

test("the comp's name, version and folder, and the environment", () => {
  expect(expand("${comp.name} ${comp.version} ${comp.folder}")).toBe("a010_v002 v002 /show");
  expect(expand("${comp.version}", {}, { name: "dev1_v3_v010.wip" })).toBe("v010");
  expect(expand("${env.JOB}/${comp.name}", {}, { env: { JOB: "${A}" }, name: "${B}" })).toBe("${A}/${B}");
});

test("a value may hold other variables, and the show's come last", () => {
  const show = { vars: { ROOT: "/jobs/${JOB}", JOB: "none" } };
  expect(expand("${PLATES}/a", { PLATES: "${ROOT}/${comp.version}", JOB: "x" }, { show })).toBe("/jobs/x/v002/a");
});

test("all else stays text", () => {
  expect(expand("${A}/${B}${C}$${A}.$F4.exr", { A: "$&", B: "$${A} ${", C: "" })).toBe("$&/${A} ${${A}.$F4.exr");
  for (const text of ["${A}", "$${A}", "$$${", "a$"]) expect(expand(asPlainText(text))).toBe(text);
});

test.each([
  ["${shot}", { SHOT: "a" }, /--var shot=VALUE.*Did you mean "SHOT"/],
  ["${constructor}", {}, "is not set"],
  ["${SHOT/a.exr", { SHOT: "a" }, "no closing }"],
  ["${A}", { A: "${B}" }, "the variable ${B}, which ${A} holds, is not set"],
  ["${env.JOB}", {}, "The environment has no JOB"],
  ["${comp.nmae}", {}, 'Did you mean "comp.name"'],
  ["${X}", { X: "${A}", A: "${B}", B: "/${A}" }, "the variables form a cycle: ${A} → ${B} → ${A}"],
])("%s with %j is refused", (text, vars, message) => {
  expect(() => expand(text, vars)).toThrow(message);
});

test("a name with no version says how to give it one", () => {
  expect(() => expand("${comp.version}", {}, { name: "dev1" })).toThrow("such as dev1_v001.bipack");
});

test("values that grow or nest without end are refused", () => {
  const chain = (length, link, last) => ({
    ...Object.fromEntries(Array.from({ length }, (_, at) => [`V${at}`, link(`\${V${at + 1}}`)])),
    [`V${length}`]: last,
  });
  const twice = (mark) => mark + mark;
  expect(expand("${V0}", chain(90, twice, ""))).toBe("");
  expect(() => expand("${V0}", chain(90, twice, "a"))).toThrow("${V0} is over the limit of 1,000,000 characters");
  expect(() => expand("${V0}", chain(20_000, String, "a"))).toThrow("over 100 deep");
});
