import { Tokens } from "../tokens.ts";
import { LINK_KINDS, type Link, type LinkKind, type ListEdit, PrimSpec } from "./layer.ts";
import { eachItem, isQuoted, numberOf, readValue, samplesOf, skip, textOf } from "./text-values.ts";

const TOKEN = new RegExp(
  [
    /[-+]?\.?\d[\w.+-]*|-inf/,
    /[\p{L}_](?:[\p{L}\p{N}_.:]*[\p{L}\p{N}_])?(?:\[\])?/u,
    /"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/,
    /@@@.*?@@@|@[^@\n]*@|<[^<>\n]*>/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "yu",
);
const GAP = /[\s;]+|(?:#|\/\/)[^\r\n]*|\/\*[\s\S]*?\*\//y;
const EDITS = ["prepend", "append", "add", "delete", "reorder"];
const QUALIFIERS = [...EDITS, "custom", "uniform", "varying", "config"];
const TYPE =
  /^(bool|uchar|u?int(64|[234])?|(half|float|double)[234]?|timecode|string|token|asset|opaque|group|pathExpression|quat[dfh]|(matrix[234]|frame4)d|(point3|normal3|vector3|color[34]|texCoord[23])[dfh])(\[\])?$/;

function nameOf(tokens: Tokens): string {
  if (!/^[\p{L}_]/u.test(tokens.next)) throw tokens.expected("a name");
  return tokens.take();
}

/** Calls `read` at the value of each entry of metadata, if there is any. What it declines is passed over. */
function eachEntry(tokens: Tokens, read: (key: string, edit: string) => unknown): void {
  if (!tokens.accept("(")) return;
  while (!tokens.accept(")")) {
    if (isQuoted(tokens.next)) tokens.take();
    else {
      const edit = EDITS.includes(tokens.next) ? tokens.take() : "explicit";
      const key = nameOf(tokens);
      tokens.require("=");
      if (read(key, edit) === false) skip(tokens);
    }
  }
}

function linkOf(tokens: Tokens): Link {
  if (!/^[@<]/.test(tokens.next)) throw tokens.expected("a file or a prim's path");
  const file = tokens.next.startsWith("@") ? textOf(tokens) : "";
  const link = { file, prim: tokens.next.startsWith("<") ? textOf(tokens) : "", offset: 0, scale: 1 };
  eachEntry(tokens, (key) => (key === "offset" || key === "scale") && Object.assign(link, { [key]: numberOf(tokens) }));
  return link;
}

function linksOf(tokens: Tokens): Link[] {
  const links: Link[] = [];
  if (tokens.accept("[")) eachItem(tokens, "]", () => links.push(linkOf(tokens)));
  else if (!tokens.accept("None")) links.push(linkOf(tokens));
  return links;
}

function readChosen(tokens: Tokens, prim: PrimSpec): void {
  tokens.require("{");
  while (!tokens.accept("}")) {
    tokens.require("string");
    const set = isQuoted(tokens.next) ? textOf(tokens) : nameOf(tokens);
    tokens.require("=");
    prim.chosen.set(set, textOf(tokens));
  }
}

function readMetadata(tokens: Tokens, prim: PrimSpec): void {
  eachEntry(tokens, (key, edit) => {
    if (key === "variants") return readChosen(tokens, prim);
    if (key === "subLayers" || LINK_KINDS.includes(key as LinkKind)) {
      const kind = key as LinkKind;
      prim.links[kind] = { ...prim.links[kind], [edit as keyof ListEdit]: linksOf(tokens) };
      return true;
    }
    const isPlain = isQuoted(tokens.next) || /^([-+.\d]|true$|false$)/.test(tokens.next);
    prim.metadata.set(key, isPlain ? readValue(tokens) : null);
    return isPlain;
  });
}

function readProperty(tokens: Tokens, prim: PrimSpec): void {
  const isReorder = tokens.next === "reorder";
  while (QUALIFIERS.includes(tokens.next)) tokens.take();
  const isAttribute = TYPE.test(tokens.next);
  if (!isAttribute && !isReorder && tokens.next !== "rel") throw tokens.expected("a prim or a property");
  const type = isAttribute || tokens.next === "rel" ? tokens.take() : "";
  const [name, field] = nameOf(tokens).split(".") as [string, string?];
  const attribute = isAttribute ? Object.assign(prim.attribute(name), { type }) : undefined;
  if (tokens.accept("=")) {
    if (attribute && field === undefined) attribute.value = readValue(tokens, type);
    else if (attribute && field === "timeSamples") attribute.samples = samplesOf(tokens, type);
    else if (attribute && field !== "spline" && field !== "connect") throw tokens.expected(`no ".${field}" before`);
    else skip(tokens);
  }
  if (attribute && field === "spline") attribute.hasSpline = true;
  eachEntry(tokens, (key) => key === "interpolation" && Object.assign(attribute ?? {}, { [key]: textOf(tokens) }));
}

function readVariantSet(tokens: Tokens, prim: PrimSpec): void {
  const set = textOf(tokens);
  tokens.require("=");
  tokens.require("{");
  while (!tokens.accept("}")) readBody(tokens, prim.inner(`{${set}=${textOf(tokens)}}`));
}

function readBody(tokens: Tokens, prim: PrimSpec): void {
  readMetadata(tokens, prim);
  tokens.require("{");
  while (!tokens.accept("}")) {
    if (tokens.accept("variantSet")) readVariantSet(tokens, prim);
    else if (!readPrim(tokens, prim)) readProperty(tokens, prim);
  }
}

/** Gives false if no prim starts here. */
function readPrim(tokens: Tokens, parent: PrimSpec): boolean {
  const specifier = (["def", "over", "class"] as const).find((each) => tokens.accept(each));
  if (!specifier) return false;
  const type = isQuoted(tokens.next) ? "" : nameOf(tokens);
  readBody(tokens, Object.assign(parent.inner(textOf(tokens)), { specifier, type }));
  return true;
}

export function parseText(text: string): PrimSpec {
  const [tokens, root] = [new Tokens(text, TOKEN, GAP), new PrimSpec()];
  readMetadata(tokens, root);
  while (tokens.next !== "") {
    if (tokens.next === "reorder") readProperty(tokens, root);
    else if (!readPrim(tokens, root)) throw tokens.expected("a prim");
  }
  return root;
}
