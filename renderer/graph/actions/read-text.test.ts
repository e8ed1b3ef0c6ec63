import { expect, test } from "vitest";
import { catalog } from "../../../testing/catalog.ts";
import { readText } from "./read-text.ts";

test.each([
  ["/shots/a010/plate.####.exr", ["/shots/a010/plate.####.exr"]],
  ['\ufeff"C:\\shots\\my plate.exr"\r\n', ["C:\\shots\\my plate.exr"]],
  ["plates/${SHOT}.%04d.exr", ["plates/${SHOT}.%04d.exr"]],
  ["plate.####.png 1001-1024", ["plate.####.png"]],
  ["####.exr", ["####.exr"]],
  ["# copied\r\nfile:///shots/caf%C3%A9%201.png\r\nfile:///C:/b.png", ["/shots/café 1.png", "C:/b.png"]],
  ["file:///shots/100%ff.png", ["/shots/100%ff.png"]],
])("%j is read as paths", (text, paths) => {
  expect(readText(text, catalog)).toEqual({ paths });
});

test.each(["", "0.5", "some words", "https://example.com/a.png", '{ "x": 1 }'])("%j is nothing to paste", (text) => {
  expect(readText(text, catalog)).toBeUndefined();
});

test("a comp is read as leniently as a file, and a damaged one says where", () => {
  const text = '\ufeff// a tool\r\n{ "bipack": 1, "nodes": { "A": { "op": "Dot" }, } }';
  expect(readText(text, catalog)).toEqual({ comp: { bipack: 1, nodes: { A: { op: "Dot" } } } });
  expect(() => readText('{ "bipack": 1,\n "nodes": { "A" } }', catalog)).toThrow("line 2");
});

test("nodes copied in Nuke come with a report, and damaged ones say where", () => {
  const text = "set cut_paste_input [stack 0]\r\npush $cut_paste_input\r\nFlare {\r\n name F\r\n}\r\n";
  expect(readText(text, catalog)).toMatchObject({
    comp: { nodes: { F: { op: "Flare", bundle: "nuke" } } },
    report: { findings: [{ kind: "placeholder", node: "F", line: 3 }] },
  });
  expect(() => readText("version 14.0 v1\nBlur {\n size 3", catalog)).toThrow("line 2");
});
