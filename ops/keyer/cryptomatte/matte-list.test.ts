import { expect, it } from "vitest";
import { floatOfId, idOfHash, idOfName, murmur3 } from "./ids.ts";
import { membersOf, parseList, spell, toggle } from "./matte-list.ts";

const NAMES = ["ball", "ball 2", "a, b", "a*b", "aXb", 'say "hi"', "C:\\set\\", "<1>", " é水🙂", "[?]", "aba"];
const manifest = { ids: new Map(NAMES.map((name) => [name, idOfName(name)])) };
const namesIn = (list) => parseList(list).flatMap((entry) => membersOf(entry, manifest).map(({ name }) => name));

it("hashes as MurmurHash3 and the Cryptomatte specification do", () => {
  expect(["", "test", "Hello, world!", "The quick brown fox jumps over the lazy dog"].map(murmur3)).toEqual([
    0, 0xba6bd213, 0xc0363e43, 0x2e4ff723,
  ]);
  expect(["Box001", "Plane001", "Sphere001"].map(idOfName)).toEqual([0x6d15e631, 0xce9e0b32, 0x7ab5de01]);
  expect(floatOfId(idOfName("равнина"))).toBe(Math.fround(-1.31926312e-25));
  expect(floatOfId(idOfName("mädchen"))).toBe(Math.fround(6.23612982e25));
  expect([0x00000001, 0xff800001].map(idOfHash)).toEqual([0x00800001, 0xff000001]);
});

it.each([
  [" ball ,, ball 2\r\naXb", ["ball", "ball 2", "aXb"]],
  ['"a, b", a\\, b', ["a, b", "a, b"]],
  ["a*b", ["a, b", "a*b", "aXb"]],
  ["a\\*b, [?]", ["a*b", "[?]"]],
  ["ab*ba, *水*, b*l*2", [" é水🙂", "ball 2"]],
  ["unlisted", ["unlisted"]],
])("reads the list %j", (list, names) => {
  expect(namesIn(list)).toEqual(names);
});

it("spells any name so that it reads back", () => {
  expect(namesIn(NAMES.map(spell).join(", "))).toEqual(NAMES);
  expect(() => parseList('"ball')).toThrow("a quote is not closed");
});

it("toggles an object, whether a name, a pattern or a bare id stands for it", () => {
  expect(toggle("a*", idOfName("ball 2"), manifest)).toEqual({ list: 'a*, "ball 2"', name: "ball 2", isAdded: true });
  expect(toggle("aba, ball*", idOfName("ball"), manifest).list).toBe('aba, "ball 2"');
  expect(toggle("ball, unlisted", idOfName("unlisted"), manifest).list).toBe("ball");
  const { list } = toggle("", idOfName("unlisted"), manifest);
  expect(list).toMatch(/^<.+>$/);
  expect(toggle(list, idOfName("unlisted"), manifest)).toMatchObject({ list: "", isAdded: false });
});
