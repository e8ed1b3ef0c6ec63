/** A list inside a data value, with a row for each item. */
export interface DataTable {
  readonly title: string;
  readonly rows: number;
  readonly columns: readonly Column[];
}

export interface Column {
  /** Such as `average` for `average[1]`: the columns of one field are plotted together. */
  readonly field: string;
  readonly name: string;
  readonly at: (row: number) => unknown;
}

const MAX_TABLES = 100;
const MAX_COLUMNS = 64;
/** A list of numbers no longer than this is a point, colour or matrix, and takes a column for each. */
const MAX_TUPLE = 16;
const MAX_DEPTH = 6;
/** Columns are found in this many rows. */
const SAMPLED_ROWS = 20;

type Step = string | number;

const isBranch = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !(value instanceof Date);

function asList(value: unknown): ArrayLike<unknown> | undefined {
  if (value instanceof Set) return [...value];
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
  return isList ? (value as ArrayLike<unknown>) : undefined;
}

/** A list that is too long or too deep to be columns. */
function isSeries(value: unknown): boolean {
  const list = asList(value);
  return list !== undefined && (list.length > MAX_TUPLE || Array.from(list).some(isBranch));
}

function childrenOf(value: object): [Step, unknown][] {
  const list = asList(value);
  if (list) return Array.from({ length: Math.min(list.length, MAX_TABLES) }, (_, at) => [at, list[at]]);
  return value instanceof Map ? [...value] : Object.entries(value);
}

const follow = (value: unknown, step: Step): unknown =>
  value instanceof Map ? value.get(step) : isBranch(value) ? ((asList(value) ?? value) as never)[step] : undefined;

const spell = (path: readonly Step[]): string =>
  path.map((step, at) => (typeof step === "number" ? `[${step}]` : at > 0 ? `.${step}` : step)).join("");

/** The ways to the single values in a row, and to the series. */
function* search(value: unknown, path: readonly Step[] = []): Generator<{ path: readonly Step[]; series?: unknown }> {
  if (!isBranch(value)) yield { path };
  else if (isSeries(value)) yield { path, series: value };
  else if (path.length < MAX_DEPTH)
    for (const [step, child] of childrenOf(value)) yield* search(child, [...path, step]);
}

function tableOf(title: string, list: ArrayLike<unknown>): DataTable {
  const columns = new Map<string, Column>();
  for (let row = 0; row < Math.min(list.length, SAMPLED_ROWS); row++) {
    for (const { path, series } of search(list[row])) {
      if (series !== undefined || columns.size === MAX_COLUMNS) continue;
      const name = spell(path) || "value";
      const field = typeof path.at(-1) === "number" ? spell(path.slice(0, -1)) || "value" : name;
      columns.set(name, { name, field, at: (index) => path.reduce(follow, list[index]) });
    }
  }
  return { title, rows: list.length, columns: [...columns.values()] };
}

/** Every list in a value as a table, longest first. What lies in no list makes a table of one row. */
export function tablesOf(value: unknown): DataTable[] {
  const tables: DataTable[] = [];
  function add(title: string, list: ArrayLike<unknown>, depth: number): void {
    tables.push(tableOf(title || "value", list));
    for (let row = 0; row < Math.min(list.length, MAX_TABLES) && depth < MAX_DEPTH; row++) {
      const name = follow(list[row], "name");
      const item = depth === 0 ? "" : typeof name === "string" ? name : `${title}[${row}]`;
      for (const { path, series } of search(list[row])) {
        if (series === undefined || tables.length >= MAX_TABLES) continue;
        add([item, spell(path)].filter(Boolean).join("."), asList(series)!, depth + 1);
      }
    }
  }
  add("", [value], 0);
  return tables.filter(({ columns }) => columns.length > 0).sort((a, b) => b.rows - a.rows);
}
