import { type ReactNode, useState } from "react";
import { allCommands, type Command, scopesOf, shortcutsOf } from "../commands/registry.ts";
import { formatShortcut } from "../commands/shortcut.ts";
import { Dialog, showDialog, TextField } from "../ui/index.ts";

function headingOf(command: Command): string {
  const [scope] = scopesOf(command);
  const menu = command.menu?.split("/")[0];
  if (menu === "Nodes" || scope === undefined) return menu ?? "Anywhere";
  return `Over the ${scope}`;
}

const keysOf = (command: Command): string[] => shortcutsOf(command).map(formatShortcut);

function ShortcutSheet({ close }: { readonly close: () => void }): ReactNode {
  const [query, setQuery] = useState("");
  const commands = allCommands().filter(
    (command) =>
      command.shortcut && [command.title, ...keysOf(command)].join(" ").toLowerCase().includes(query.toLowerCase()),
  );
  return (
    <Dialog title="Keyboard Shortcuts" width={960} className="shortcut-sheet" onClose={close}>
      <TextField label="Filter shortcuts" placeholder="Filter" value={query} onChange={setQuery} />
      <div className="shortcut-scroll">
        {commands.length === 0 && <p className="dim">Nothing matches.</p>}
        <div className="shortcut-columns">
          {[...new Set(commands.map(headingOf))].map((heading) => (
            <section key={heading}>
              <h3 className="list-heading">{heading}</h3>
              {commands
                .filter((command) => headingOf(command) === heading)
                .map((command) => (
                  <div key={command.id} className="list-row">
                    <span className="spacer truncate">{command.title}</span>
                    {keysOf(command).map((keys) => (
                      <kbd key={keys}>{keys}</kbd>
                    ))}
                  </div>
                ))}
            </section>
          ))}
        </div>
      </div>
    </Dialog>
  );
}

export const showShortcuts = (): Promise<void> => showDialog((close) => <ShortcutSheet close={() => close()} />);
