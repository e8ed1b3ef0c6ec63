import { nodeAt, own } from "../../comp/document/document.ts";
import { findOp } from "../../comp/document/op-lookup.ts";
import { findPort } from "../../comp/document/ports.ts";
import { addBeside } from "../../comp/edits/add-beside.ts";
import { groupOf } from "../../comp/groups/index.ts";
import type { NewNode } from "../../sdk/ui/index.ts";
import { pickFile } from "../files/pick-file.tsx";
import * as store from "../store/index.ts";
import { requireJson } from "./frozen.ts";
import { recordEdit } from "./use-record.ts";

export function addNode(beside: string, { op: name, bundle, knobs = {}, inputs = {} }: NewNode): string {
  const [before, catalog] = [store.getComp(), store.getCatalog()];
  const op = findOp(catalog, { op: name, bundle });
  if (!op) throw new Error(`There is no op ${name}`);
  for (const path of [beside, ...Object.values(inputs)])
    if (!nodeAt(before, path) || groupOf(path) !== groupOf(beside))
      throw new Error(`${path} is no node beside ${beside}`);
  for (const port of Object.keys(inputs)) if (!findPort(op, port)) throw new Error(`${name} has no port ${port}`);
  for (const [knob, value] of Object.entries(knobs)) {
    if (!own(op.knobs, knob)) throw new Error(`${name} has no knob ${knob}`);
    requireJson(value, `${name}.${knob}`);
  }
  const { comp, path } = addBeside(before, catalog, beside, op, { knobs, inputs });
  recordEdit(() => store.edit(`Add ${path}`, () => comp));
  return path;
}

export const viewNode = (node: string): void => store.viewNode(node);

export const pickFileToWrite = async (title: string, path: string): Promise<string | undefined> =>
  (await pickFile({ mode: "save", footage: true, title, path })) ?? undefined;
