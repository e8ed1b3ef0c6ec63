import { ChartLine, Table2 } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { decodeData } from "../../../comp/data/stored.ts";
import { isObject } from "../../../comp/document/json.ts";
import { count } from "../../../comp/problems/wording.ts";
import { BundleView, useBundleView } from "../../bundle-ui/BundleControl.tsx";
import { useEngine } from "../../store/index.ts";
import { typeColor } from "../../theme/colors.ts";
import { IconButton, Select } from "../../ui/index.ts";
import type { KnobProps } from "../knob.ts";
import { DataPlot } from "./DataPlot.tsx";
import { DataTableView } from "./DataTableView.tsx";
import { type DataTable, tablesOf } from "./tables.ts";

/** Damaged data has nothing to show, and the engine says what is wrong with it. */
function readTables(stored: unknown): DataTable[] {
  try {
    return isObject(stored) ? tablesOf(decodeData(stored.value)) : [];
  } catch {
    return [];
  }
}

function Contents({ name, tables }: { readonly name: string; readonly tables: readonly DataTable[] }): ReactNode {
  const [title, setTitle] = useState("");
  const [wantedField, setField] = useState("");
  const [wantsPlot, setWantsPlot] = useState(true);
  const table = tables.find((each) => each.title === title) ?? tables[0]!;
  const numeric = table.columns.filter((column) => typeof column.at(0) === "number");
  const across = numeric.find((column) => column.name === "frame");
  const fields = [...new Set(numeric.filter((column) => column !== across).map((column) => column.field))];
  const field = fields.includes(wantedField) ? wantedField : fields[0];
  const canPlot = table.rows > 1 && field !== undefined;
  const isPlot = canPlot && wantsPlot;
  const titles = [...new Set(tables.map((each) => each.title))];
  return (
    <>
      <div className="knob-control">
        {titles.length > 1 && (
          <Select label={`Part of ${name}`} value={table.title} options={titles} onChange={setTitle} />
        )}
        {isPlot && <Select label="What to plot" value={field} options={fields} onChange={setField} />}
        <span className="spacer" />
        <IconButton
          icon={ChartLine}
          label="Plot"
          pressed={isPlot}
          disabled={!canPlot}
          onClick={() => setWantsPlot(true)}
        />
        <IconButton icon={Table2} label="Table" pressed={!isPlot} onClick={() => setWantsPlot(false)} />
      </div>
      {isPlot ? (
        <DataPlot table={table} field={field} across={across} />
      ) : (
        <DataTableView key={table.title} table={table} />
      )}
    </>
  );
}

export function DataControl(props: KnobProps): ReactNode {
  const { node, name, knob, stored } = props;
  const view = useBundleView(props);
  const isStale = useEngine(({ status }) => status.get(node)?.stale === true);
  const tables = useMemo(() => readTables(stored), [stored]);
  const frames = isObject(stored) && typeof stored.frames === "string" ? stored.frames : undefined;
  const rows = tables[0]?.rows ?? 0;
  const summary =
    stored === null
      ? "empty: execute to fill it"
      : frames
        ? `frames ${frames}`
        : rows > 1
          ? `${count(rows)} items`
          : "";
  return (
    <div className="knob-stack">
      <div className="knob-control data-summary">
        <span className="truncate" style={{ color: typeColor(knob.type?.id ?? "") }}>
          {knob.type?.id}
        </span>
        <span className="dim truncate">{summary}</span>
        {isStale && stored !== null && (
          <span className="data-stale" title="Its inputs or knobs have changed. Execute it again.">
            stale
          </span>
        )}
      </div>
      {view ? (
        <BundleView view={view} node={node} name={name} />
      ) : (
        tables.length > 0 && <Contents name={name} tables={tables} />
      )}
    </div>
  );
}
