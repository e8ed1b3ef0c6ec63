import { type ReactNode, useState } from "react";
import { allCommands, type Command, scopesOf, shortcutsOf } from "../commands/registry.ts";
import { formatShortcut } from "../commands/shortcut.ts";
import { Dialog, showDialog, TextField } from "../ui/index.ts";

interface Row {
  readonly column: number;
  readonly heading: string;
  readonly title: string;
  readonly keys: readonly string[];
}

/** Keys that work anywhere come first, then the graph's, then the other panes'. */
function rowOf(command: Command): Row {
  const [scope] = scopesOf(command);
  const heading =
    scope === undefined ? (command.menu?.split("/")[0] ?? "Anywhere") : `Over the ${scope.replace("-", " ")}`;
  const column = scope === undefined ? 0 : scope === "graph" ? 1 : 2;
  return { column, heading, title: command.title, keys: shortcutsOf(command).map(formatShortcut) };
}

/** Commands that differ only in their digit, such as the viewer's slots, are one row. */
function foldDigits(rows: readonly Row[]): Row[] {
  return rows.flatMap((row) => {
    const digit = / ([1-9])$/.exec(row.title)?.[1];
    if (digit === undefined || row.keys[0] !== digit) return [row];
    return digit === "1" ? [{ ...row, title: row.title.slice(0, -2), keys: ["1–9"] }] : [];
  });
}

function Column({ rows }: { readonly rows: readonly Row[] }): ReactNode {
  return [...new Set(rows.map(({ heading }) => heading))].map((heading) => (
    <section key={heading}>
      <h3 className="list-heading">{heading}</h3>
      {rows
        .filter((row) => row.heading === heading)
        .map(({ title, keys }) => (
          <div key={title} className="list-row">
            <span className="spacer truncate">{title}</span>
            {keys.map((key) => (
              <kbd key={key}>{key}</kbd>
            ))}
          </div>
        ))}
    </section>
  ));
}

function ShortcutSheet({ close }: { readonly close: () => void }): ReactNode {
  const [query, setQuery] = useState("");
  const commands = allCommands().filter(({ shortcut }) => shortcut);
  const addsNode = ({ menu }: Command): number => Number(menu?.startsWith("Nodes") ?? false);
  const rows = foldDigits(commands.sort((a, b) => addsNode(b) - addsNode(a)).map(rowOf)).filter(({ title, keys }) =>
    [title, ...keys].join(" ").toLowerCase().includes(query.toLowerCase()),
  );
  return (
    <Dialog title="Keyboard Shortcuts" width={960} className="shortcut-sheet" onClose={close}>
      <TextField label="Filter shortcuts" placeholder="Filter" value={query} onChange={setQuery} />
      {rows.length === 0 && <p className="dim">Nothing matches.</p>}
      <div className="shortcut-columns">
        {[0, 1, 2].map((index) => (
          <div key={index}>
            <Column rows={rows.filter(({ column }) => column === index)} />
          </div>
        ))}
      </div>
    </Dialog>
  );
}

export const showShortcuts = (): Promise<void> => showDialog((close) => <ShortcutSheet close={() => close()} />);
