import { type ReactNode, useState } from "react";
import { formatNumber } from "../numbers/numbers.ts";
import type { DataTable } from "./tables.ts";

const ROW_HEIGHT = 18;
const ROWS_DRAWN = 14;

const cellText = (value: unknown): string => (typeof value === "number" ? formatNumber(value) : String(value ?? ""));

/** Only the rows in view are drawn. A table of one row is turned on its side. */
export function DataTableView({ table: { rows, columns, title } }: { readonly table: DataTable }): ReactNode {
  const [first, setFirst] = useState(0);
  const shown = Array.from({ length: Math.max(0, Math.min(ROWS_DRAWN, rows - first)) }, (_, at) => first + at);
  return (
    <div
      className="data-table selectable"
      onScroll={({ currentTarget }) => setFirst(Math.floor(currentTarget.scrollTop / ROW_HEIGHT))}
    >
      {rows === 1 ? (
        <table aria-label={title}>
          <tbody>
            {columns.map(({ name, at }) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>{cellText(at(0))}</td>
              </tr>
            ))}
          </tbody>
        </table>
      ) : (
        <table aria-label={title}>
          <thead>
            <tr>
              {columns.map(({ name }) => (
                <th key={name}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            <tr style={{ height: first * ROW_HEIGHT }} />
            {shown.map((row) => (
              <tr key={row}>
                {columns.map(({ name, at }) => (
                  <td key={name}>{cellText(at(row))}</td>
                ))}
              </tr>
            ))}
            <tr style={{ height: (rows - first - shown.length) * ROW_HEIGHT }} />
          </tbody>
        </table>
      )}
    </div>
  );
}
