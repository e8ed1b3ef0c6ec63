import { printParseErrorCode, visit } from "jsonc-parser";
import { put } from "../document/json.ts";
import { MAX_NESTING } from "../document/limits.ts";
import { Fault } from "../problems/place.ts";
import { count, quote } from "../problems/wording.ts";
import { positionIn } from "./decode-text.ts";

const BACKSLASH_ADVICE = "a backslash in text must be doubled. In a path, write / or \\\\";

const SYNTAX_ERRORS: Readonly<Record<string, string>> = {
  InvalidNumberFormat: "this is not a number",
  PropertyNameExpected: "expected a name in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected a colon",
  CommaExpected: "expected a comma before this",
  CloseBraceExpected: "expected }",
  CloseBracketExpected: "expected ]",
  EndOfFileExpected: "expected nothing more after the last bracket",
  UnexpectedEndOfComment: "this comment has no end",
  UnexpectedEndOfString: "this text has no closing quote",
  UnexpectedEndOfNumber: "this number is not finished",
  InvalidUnicode: BACKSLASH_ADVICE,
  InvalidEscapeCharacter: BACKSLASH_ADVICE,
  InvalidCharacter: "this text holds a tab or a control character. Write a tab as \\t",
};

const STRAY_SYMBOLS: readonly (readonly [RegExp, string])[] = [
  [/^(<{7}|={7}|>{7})/, "this is a merge conflict that has not been resolved"],
  [/^['‘’“”„]/, 'names and text take straight double quotes (")'],
  [/^```/, "this line of backticks is from a chat or a web page. Delete it, and the one at the end"],
  [/^#/, "a comment starts with //"],
  [/^(True|False|None|TRUE|FALSE|NULL)$/, "write true, false and null in lower case"],
  [/^-?(NaN|Infinity)$/, "a number must be finite"],
  [/^[-+.]\d*\.?\d*$/, "write numbers like 1, 0.5 and -0.5"],
  [/^[\s\p{C}]/u, "this is an invisible character, such as a no-break space. Delete it"],
];

function explain(code: string, token: string): string {
  if (token === "") return "the file ends too early. It may have been cut off";
  if (code !== "InvalidSymbol") return SYNTAX_ERRORS[code] ?? `unexpected ${quote(token)}`;
  const advice = STRAY_SYMBOLS.find(([pattern]) => pattern.test(token.slice(0, 100)))?.[1];
  return advice ?? `unexpected ${quote(token)}. Names and text need double quotes`;
}

interface Container {
  readonly value: unknown[] | Record<string, unknown>;
  key: string;
}

/** Reads JSON with comments and trailing commas. Unlike `JSON.parse`, it refuses a key that is given twice. */
export function parseJson(text: string): unknown {
  const root: unknown[] = [];
  const open: Container[] = [{ value: root, key: "" }];

  const fail = (offset: number, message: string): never => {
    throw new Fault(`${positionIn(text, offset)}: ${message}`);
  };
  const add = (item: unknown): void => {
    const { value, key } = open.at(-1)!;
    if (Array.isArray(value)) value.push(item);
    else put(value, key, item);
  };
  const begin = (value: Container["value"], offset: number): void => {
    if (open.length > MAX_NESTING) fail(offset, `values are nested deeper than the limit of ${count(MAX_NESTING)}`);
    add(value);
    open.push({ value, key: "" });
  };
  const describeRepeat = (key: string): string => {
    const path = open.slice(1, -1).map((container) => container.key);
    if (path.at(-1) === "nodes") return `two nodes are named ${quote(key)}`;
    return `${quote(key)} is given twice${path.length > 0 ? ` in ${path.filter(Boolean).join(".")}` : ""}`;
  };

  visit(
    text,
    {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty: (key, offset) => {
        const container = open.at(-1)!;
        if (Object.hasOwn(container.value, key)) fail(offset, describeRepeat(key));
        container.key = key;
      },
      onLiteralValue: (value: unknown, offset) => {
        if (value === Infinity || value === -Infinity) fail(offset, "this number is too large");
        add(value);
      },
      onError: (code, offset, length) =>
        fail(offset, explain(printParseErrorCode(code), text.slice(offset, offset + length))),
    },
    { allowTrailingComma: true },
  );
  return root[0];
}

export function hasComments(text: string): boolean {
  let found = false;
  const onComment = (): void => {
    found = true;
  };
  visit(text, { onComment }, { allowTrailingComma: true });
  return found;
}
