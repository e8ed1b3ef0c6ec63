import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { OpError } from "bipack/sdk";
import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { everyConversion, opened, operationsFor, withSpaces } from "../../testing/ocio-config.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders()();
let count = 0;

function open(content: string | Uint8Array, extension = "ocio") {
  const path = join(folder, `${count++}.${extension}`);
  writeFileSync(path, content);
  return opened(path);
}

const GAIN = "!<MatrixTransform> {offset: [1, 2, 3, 0]}";
const via = (name: string, other: string) =>
  `name: ${name}, to_reference: !<ColorSpaceTransform> {src: ${other}, dst: lin}`;
const levels = (count: number, make: (level: number) => string) => Array.from({ length: count }, (_, at) => make(at));
const rules = (...items: string[]) => withSpaces(`file_rules: [${items.map((item) => `!<Rule> {${item}}`)}]`);
const DEFAULT = "name: Default, colorspace: lin";

test.each([
  ["not a config", "just words", 'it has no "ocio_profile_version"'],
  ["a newer version", "ocio_profile_version: 2.6", '"2.6", and the versions that are read are 1 and 2 to 2.5'],
  ["version 2.10", "ocio_profile_version: 2.10", '"2.10", and'],
  ["no spaces", "ocio_profile_version: 1", "it has no colour spaces"],
  ["bad YAML", withSpaces("name: a: b"), "line 3: it is not valid YAML"],
  ["a key twice", withSpaces("", "name: a, family: b, family: c"), 'line 6: the key "family" is given twice'],
  ["a name twice", withSpaces("", "name: LIN"), 'line 6: ColorSpace: the name "LIN" is also used by the one at line 5'],
  ["an alias that is a name", withSpaces("", "name: a, aliases: [lin]"), 'the name "lin" is also used'],
  ["a name that is a role", withSpaces("", "name: default"), 'the name "default" is also used by a role'],
  ["no name", withSpaces("", "family: a"), 'line 6: ColorSpace: "name" is missing'],
  [
    "the wrong reference",
    withSpaces("", `name: a, to_display_reference: ${GAIN}`),
    '"to_display_reference" is not for',
  ],
  ["a bare tag", withSpaces("", "name: a, to_reference: !<GroupTransform> "), "must be followed by keys and values"],
  ["a second document", `${withSpaces("")}---\nlooks: []`, 'it goes on after a line of "---"'],
  ["no default rule", rules("name: a, regex: a, colorspace: lin"), "must be named Default"],
  ["a rule after the default", rules(DEFAULT, "name: a, regex: a, colorspace: lin"), "no file rule may follow"],
  ["a bad pattern", rules("name: a, regex: 'a)(', colorspace: lin", DEFAULT), '"a)(" is not a valid pattern'],
  ["an alias of itself", withSpaces("a: &a [*a]"), 'the alias "a" names nothing that ends before it'],
  [
    "aliases that multiply",
    withSpaces(`a0: &a0 [x]\n${levels(60, (at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`).join("\n")}`),
    "over 1,000,000 values with its aliases, the limit",
  ],
  ["deep brackets", withSpaces(`a: ${"[".repeat(50_000)}`), "it is not valid YAML"],
  ["too many folders", withSpaces(`search_path: ${"a:".repeat(300)}a`), "over 256 folders, the limit"],
  ["too many bytes", withSpaces(`#${" ".repeat(2 ** 23)}`), "larger than 8 MB, the limit"],
])("a config is refused for %s", (_, text, message) => {
  expect(() => open(text)).toThrow(message);
});

test.each([
  ["spaces in a circle", withSpaces("", via("a", "b"), via("b", "c"), via("c", "b")), 'circle: "b" → "c" → "b"'],
  [
    "a circle through a look",
    withSpaces(
      "looks: [!<Look> {name: l, process_space: lin, transform: !<ColorSpaceTransform> {src: a, dst: lin}}]",
      "name: a, to_reference: !<LookTransform> {src: lin, dst: lin, looks: 'l |'}",
    ),
    'circle: "a" → "l" → "a"',
  ],
  [
    "a circle through a view",
    withSpaces(
      "displays: {d: [!<View> {name: v, colorspace: a}]}",
      "name: a, from_reference: !<DisplayViewTransform> {src: lin, display: d, view: v}",
    ),
    'circle: "a" → "a"',
  ],
  [
    "spaces that double at each level",
    withSpaces(
      "",
      via("a", "s0"),
      ...levels(25, (at) => {
        const next = `!<ColorSpaceTransform> {src: s${at + 1}, dst: lin}`;
        return `name: s${at}, to_reference: !<GroupTransform> {children: [${next}, ${next}]}`;
      }),
      "name: s25",
    ),
    'the conversion through "a" has over 2000 steps, the limit',
  ],
  [
    "too many looks",
    withSpaces(
      `looks: [!<Look> {name: l, process_space: lin}]`,
      `name: a, to_reference: !<LookTransform> {src: lin, dst: lin, looks: "${"l,".repeat(3000)}"}`,
    ),
    "over 2000 steps, the limit",
  ],
  ["a long chain", withSpaces("", via("a", "s0"), ...levels(200, (at) => via(`s${at}`, `s${at + 1}`))), "over 64 deep"],
  ["variables in a circle", withSpaces("environment: {A: $B$B, B: $A}", via("a", "$A")), "refer to each other"],
  [
    "an unknown space",
    withSpaces("", via("a", "b")),
    'line 6: ColorSpaceTransform: the config has no colour space "b"',
  ],
  ["an unknown type", withSpaces("", "name: a, to_reference: !<Magic> {}"), "line 6: Magic: this type of transform is"],
  ["no type", withSpaces("", "name: a, to_reference: {offset: [1, 1, 1, 0]}"), "must start with its type"],
  [
    "no view transform",
    withSpaces("display_colorspaces: [!<ColorSpace> {name: a}]"),
    "has no view transform to link its scene and display spaces",
  ],
])("only the conversion that needs it fails, for %s", (_, text, message) => {
  const { config } = open(`${text}  - !<ColorSpace> {name: fine, to_reference: ${GAIN}}`);
  expect(() => config.between("a", "lin")).toThrow(message);
  expect(config.between("fine", "lin")).toHaveLength(1);
});

test("a name that is not there is told with the choices", () => {
  const { config } = open(withSpaces("displays: {d: [!<View> {name: v, colorspace: lin}]}"));
  expect(() => config.toView("lin", { display: "e", view: "v" })).toThrow(
    '.ocio has no display "e". Its displays are d',
  );
  expect(() => config.toView("lin", { display: "D", view: "w" })).toThrow('has no view "w" on the display "D"');
  expect(() => config.throughLooks("lin", "x | ", false)).toThrow('has no look "x"');
});

test("what is not known gives a warning, each time that it bears on a node", () => {
  const { config, warnings } = open(
    withSpaces(
      "serch_path: luts\nlooks: [{name: untagged}]",
      "name: a, is_data: true, to_reference: !<GroupTransform> {children: [!<MatrixTransform> {ofset: [1, 1, 1, 0]}]}",
    ),
  );
  config.between("a", "lin");
  config.between("lin", "a");
  expect(warnings.map((warning) => warning.replace(`${config.path}: `, ""))).toEqual([
    'line 7: ColorSpace: the key "is_data" is not known, and is ignored',
    'line 4: an item of "looks" that does not start with !<Look> is ignored',
    'line 1: the key "serch_path" is not known, and is ignored',
    ...Array(2).fill('line 7: MatrixTransform: the key "ofset" is not known, and is ignored'),
  ]);
});

test("a file rule that would backtrack for ever is stopped", () => {
  const { config } = open(rules("name: slow, regex: '(a+)+b', colorspace: lin", DEFAULT));
  for (const path of ["a".repeat(80), "a".repeat(81)])
    expect(() => config.spaceOfFile(path)).toThrow('the pattern of the file rule "slow" takes too long');
});

const WHOLE = withSpaces(
  `environment: {A: b}
search_path: [$A, .]
file_rules:
  - !<Rule> {name: r, colorspace: a, pattern: "*[a-c]", extension: exr}
  - !<Rule> {name: ColorSpaceNamePathSearch}
  - !<Rule> {${DEFAULT}}
viewing_rules: [!<Rule> {name: r, encodings: log}]
shared_views:
  - !<View> {name: s, view_transform: t, display_colorspace: <USE_DISPLAY_NAME>, looks: "l | -l", rule: r}
displays:
  d:
    - !<Views> [s]
    - !<View> {name: v, colorspace: n}
active_views: [v, s]
looks:
  - !<Look>
    name: l
    description: |
      Two
      lines
    process_space: a
    transform: &gain ${GAIN}
view_transforms: [!<ViewTransform> {name: t, from_scene_reference: *gain}]
display_colorspaces: [!<ColorSpace> {name: d}]
named_transforms: [!<NamedTransform> {name: n, transform: !<FileTransform> {src: $A.cube, interpolation: best}}]`,
  "name: a, aliases: [c], to_reference: !<GroupTransform> {children: [*gain], direction: inverse}",
  "name: b, from_reference: !<DisplayViewTransform> {src: a, display: d, view: s}",
  "name: e, isdata: false, to_reference: !<LookTransform> {src: a, dst: b, looks: l}",
  via("f", "$A"),
);

/** Tries all that a config offers. Anything that is thrown must be an error in the user's words. */
function tryAll(content: string) {
  function attempt(work: () => unknown) {
    try {
      work();
    } catch (error) {
      if (!(error instanceof OpError) || /undefined|\[object/.test(error.message)) throw error;
    }
  }
  attempt(() => {
    const { config } = open(content);
    attempt(() => config.spaceOfFile("/show/b.exr"));
    for (const words of everyConversion(config, "lin")) attempt(() => operationsFor(config, words));
  });
}

test("a config with words changed is read, or refused in plain words", () => {
  const words = WHOLE.split(/(\s+|[{}[\],])/).filter(Boolean);
  const odd = ["", "~", "[]", "{}", "[[a]]", "{a: b}", "*gain", "&gain", "? ", "__proto__", "\t", "\n---\n", '"', "$"];
  const change = fc.tuple(fc.nat(words.length - 1), fc.oneof(fc.constantFrom(...odd), fc.constantFrom(...words)));
  expect(open(WHOLE).warnings).toEqual([]);
  fc.assert(
    fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
      tryAll(changes.reduce((all, [place, word]) => all.with(place, word), words).join(""));
    }),
    { seed: 18, numRuns: 400 },
  );
});

test("an archive with bytes changed is read as it was, or refused in plain words", () => {
  const archive = zipSync({ "config.ocio": Buffer.from(WHOLE) }, { mtime: "2020-01-01" });
  const menus = open(archive, "ocioz").config.menus("lin");
  fc.assert(
    fc.property(fc.nat(archive.length - 1), fc.nat(255), (place, byte) => {
      try {
        expect({ ...open(archive.with(place, byte), "ocioz").config.menus("lin"), name: menus.name }).toEqual(menus);
      } catch (error) {
        if (!(error instanceof OpError)) throw error;
      }
    }),
    { seed: 18, numRuns: 200 },
  );
});
