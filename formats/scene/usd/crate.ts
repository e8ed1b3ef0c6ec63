// "Crate" is USD's binary form.
import { damaged } from "../../source.ts";
import { requireRising } from "../keys.ts";
import { CrateParser } from "./crate-parser.ts";
import { type Attribute, type Link, type ListEdit, PrimSpec, type UsdValue } from "./layer.ts";

export const CRATE_MAGIC = "PXR-USDC";
const SPECIFIERS = ["def", "over", "class"] as const;
const LINK_FIELDS = {
  inheritPaths: "inherits",
  references: "references",
  payload: "payload",
  specializes: "specializes",
} as const;

type Fields = Readonly<Record<string, unknown>>;

function fillPrim(prim: PrimSpec, fields: Fields): void {
  prim.specifier = SPECIFIERS[fields.specifier as number] ?? "over";
  prim.type = String(fields.typeName ?? "");
  for (const [key, value] of Object.entries(fields)) prim.metadata.set(key, value as UsdValue);
  for (const [set, variant] of Object.entries(fields.variantSelection ?? {})) prim.chosen.set(set, variant);
  for (const [field, kind] of Object.entries(LINK_FIELDS)) prim.links[kind] = fields[field] as ListEdit | undefined;
  const timings = fields.subLayerOffsets as Link[] | undefined;
  const files = (fields.subLayers ?? []) as string[];
  prim.links.subLayers = {
    explicit: files.map((file, at) => ({ offset: 0, scale: 1, ...timings?.[at], file, prim: "" })),
  };
}

function attributeOf(fields: Fields, path: string): Attribute {
  const samples = fields.timeSamples as Attribute["samples"];
  if (samples && samples.times.length !== samples.values.length) throw damaged(`${path} has times without values`);
  if (samples) requireRising(samples.times, path);
  const { typeName: type, default: value, interpolation } = fields;
  return { type, value, interpolation, samples, hasSpline: "spline" in fields } as Attribute;
}

export function parseCrate(bytes: Buffer): PrimSpec {
  const root = new PrimSpec();
  const { specsByPath } = new CrateParser(bytes).parseData(new Uint8Array(bytes).buffer);
  for (const [path, { fields }] of Object.entries(specsByPath)) {
    // A variant's name may have a dot in it.
    const [, primPath, property] = /^(.*?)(?:\.([^{}]*))?$/.exec(path)!;
    const names = primPath!.split("/").filter((name) => name !== "");
    const prim = names.reduce((parent, name) => parent.inner(name), root);
    if (property === undefined) fillPrim(prim, fields);
    else prim.attributes.set(property, attributeOf(fields, path));
  }
  return root;
}
