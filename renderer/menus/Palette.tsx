import { defaultFilter, Command as Search } from "cmdk";
import { Check } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { type ReactNode, useState } from "react";
import { allCommands, type Command, isEnabled, shortcutsOf } from "../commands/registry.ts";
import { runCommand } from "../commands/run.ts";
import { Shortcut, showDialog } from "../ui/index.ts";

const MAX_SHOWN = 80;
const MENU_MATCH_WEIGHT = 0.5;

let lastUsed: readonly string[] = [];

function scoreOf({ id, title, menu = "" }: Command, query: string): number {
  if (query === "") return lastUsed.indexOf(id) + 2;
  return Math.max(defaultFilter(title, query), MENU_MATCH_WEIGHT * defaultFilter(`${menu} ${title}`, query));
}

/** The best first, and those that cannot run now last. */
function search(query: string): Command[] {
  return allCommands()
    .map((command) => ({ command, score: command.hidden ? 0 : scoreOf(command, query) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => Number(isEnabled(b.command)) - Number(isEnabled(a.command)) || b.score - a.score)
    .slice(0, MAX_SHOWN)
    .map(({ command }) => command);
}

function Palette({ close }: { readonly close: (id?: string) => void }): ReactNode {
  const [query, setQuery] = useState("");
  return (
    <Radix.Root open onOpenChange={() => close()}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-overlay palette-overlay" />
        <Radix.Content className="dialog palette" aria-describedby={undefined}>
          <Radix.Title hidden>Commands</Radix.Title>
          <Search label="Search commands" shouldFilter={false} vimBindings={false} loop>
            <Search.Input placeholder="Search commands and nodes" value={query} onValueChange={setQuery} />
            <Search.List>
              <Search.Empty>Nothing matches.</Search.Empty>
              {search(query.trim()).map((command) => (
                <Search.Item
                  key={command.id}
                  className="menu-item"
                  value={command.id}
                  disabled={!isEnabled(command)}
                  onSelect={() => close(command.id)}
                >
                  <span className="menu-mark">{command.checked?.() && <Check />}</span>
                  <span className="truncate">{command.title}</span>
                  <span className="menu-title palette-menu truncate">{command.menu?.replaceAll("/", " › ")}</span>
                  <Shortcut keys={shortcutsOf(command)[0]} />
                </Search.Item>
              ))}
            </Search.List>
          </Search>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

export async function showPalette(): Promise<void> {
  const id = await showDialog<string>((close) => <Palette close={close} />);
  if (id === undefined) return;
  lastUsed = [...lastUsed.filter((used) => used !== id), id];
  await runCommand(id);
}
