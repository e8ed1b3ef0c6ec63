import { describe, expect, test } from "vitest";
import { chainOf, compOf } from "../../testing/catalog.ts";
import { CompError } from "../problems/problem.ts";
import { MAX_COMP_BYTES, parseComp } from "./parse.ts";

const comp = compOf({ Плита: { op: "Read", knobs: { file: "a//b/*c*/é😀.exr" } } });
const text = JSON.stringify(comp, null, 2);
const withNodes = (nodes) => `{ "bipack": 1, "nodes": { ${nodes} } }`;

describe("a file as people save it", () => {
  test.each([
    ["UTF-8", Buffer.from(text)],
    ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["a byte-order mark in a string", `\ufeff${text}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16 without a mark", Buffer.from(text, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["comments and trailing commas", `// shot\n${text.replace(/\n(\s*)\}/g, ", /* end */\n$1}")}`],
  ])("%s", (_, source) => expect(parseComp(source)).toEqual(comp));
});

describe("refusals", () => {
  test.each([
    ["", "the file is empty"],
    ['{\r\n  "bipack": 1\r\n  "nodes": {} }', "line 3, column 3: expected a comma"],
    ['{ "bipack": 1, "nodes": {', "ends too early"],
    ["```json\n{}\n```", "line of backticks"],
    ["{ 'bipack': 1 }", "straight double quotes"],
    ["{ “bipack”: 1 }", "straight double quotes"],
    ['{\n<<<<<<< HEAD\n"bipack": 1 }', "line 2, column 1: this is a merge conflict"],
    ['{\u00a0"bipack": 1 }', "invisible character"],
    [withNodes('"A": { "op": "Read", "knobs": { "file": "C:\\plates" } }'), "backslash"],
    [withNodes('"A": { "op": "Dot" }, "A": { "op": "Dot" }'), 'two nodes are named "A"'],
    [withNodes('"A": { "op": "Dot", "knobs": { "x": 1, "x": 2 } }'), '"x" is given twice in nodes.A.knobs'],
    [withNodes('"A": { "op": "Dot", "knobs": { "x": 1e999 } }'), "too large"],
    [withNodes('"A": {}'), 'node A: "op" is missing'],
    [withNodes('"A": null'), "node A: expected an object"],
    [withNodes('"A": { "op": "Dot", "inputs": ["B"] }'), '"inputs" must be an object'],
    [withNodes('"A": { "op": "Dot", "inputs": { "in": 3 } }'), 'input "in" must be the name of a node'],
    ['{ "bipack": 1, "nodes": [] }', '"nodes" must be an object'],
    ['{ "bipack": 1, "nodes": {}, "settings": null }', '"settings" must be an object'],
    ["[]", "not a comp"],
    ['{ "bipack": "1", "nodes": {} }', "must be the number 1"],
    ['{ "bipack": 2, "graph": [] }', "made by a newer Bipack"],
  ])("%j", (source, message) => {
    expect(() => parseComp(source)).toThrow(CompError);
    expect(() => parseComp(source)).toThrow(message);
  });

  test("text in another encoding, with its file and place", () => {
    const latin1 = Buffer.from('{\n "café": 1 }', "latin1");
    expect(() => parseComp(latin1, "a.bipack")).toThrow("a.bipack: line 2, column 6: this is not valid UTF-8");
  });

  test("limits", () => {
    expect(() => parseComp("[".repeat(1e6))).toThrow("limit of 1,000");
    expect(() => parseComp(new Uint8Array(MAX_COMP_BYTES + 1))).toThrow("limit of 256 MB");
    const nodes = chainOf(50_001, { op: "Dot" }, () => ({ op: "Dot" }));
    expect(() => parseComp(JSON.stringify(compOf(nodes)))).toThrow("limit of 50,000");
  });
});

test("names that objects inherit are plain names", () => {
  const { nodes } = parseComp(withNodes('"__proto__": { "op": "Dot" }, "constructor": { "op": "Dot" }'));
  expect(Object.keys(nodes)).toEqual(["__proto__", "constructor"]);
  expect(Object.getPrototypeOf(nodes)).toBe(Object.prototype);
});
