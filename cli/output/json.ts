const LINE_WIDTH = 100;

/** Typed arrays become lists, and the numbers that JSON lacks become "NaN", "Infinity" and "-Infinity". */
function plain(value: unknown): unknown {
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value as ArrayLike<unknown>, plain);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(members.map(([key, member]) => [key, plain(member)]));
}

const isScalar = (value: unknown): boolean => typeof value !== "object" || value === null;

function layOut(value: unknown, indent: string): string {
  if (isScalar(value)) return JSON.stringify(value ?? null);
  const isList = Array.isArray(value);
  const inner = `${indent}  `;
  const members = isList
    ? value.map((member) => layOut(member, inner))
    : Object.entries(value as object).map(([key, member]) => `${JSON.stringify(key)}: ${layOut(member, inner)}`);
  const line = members.join(", ");
  const fits = indent.length + line.length <= LINE_WIDTH && !line.includes("\n");
  if (isList && (fits || value.every(isScalar))) return `[${line}]`;
  if (fits) return line === "" ? "{}" : `{ ${line} }`;
  const lines = `\n${inner}${members.join(`,\n${inner}`)}\n${indent}`;
  return isList ? `[${lines}]` : `{${lines}}`;
}

export const jsonLine = (value: unknown): string => JSON.stringify(plain(value));

/** Indented, but with whatever is short, and any list of numbers, kept on one line. */
export const readableJson = (value: unknown): string => layOut(plain(value), "");
