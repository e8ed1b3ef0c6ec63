import { Command } from "cmdk";
import { Search } from "lucide-react";
import { Popover } from "radix-ui";
import { type ReactNode, useMemo, useState } from "react";
import { reportError, Shortcut, showDialog } from "../../ui/index.ts";
import { type Findable, rank } from "../../ui/rank.ts";
import { focusPoint } from "../camera.ts";
import type { Point } from "../drawing/geometry.ts";

const MOST_SHOWN = 100;
/** Room is left for the longest list, so that the field stays put as the list shrinks. */
const FULL_HEIGHT = 298;

export interface Choice extends Findable {
  readonly id: string;
  readonly color: string;
  readonly doc?: string;
  readonly shortcut?: string;
  readonly run: () => unknown;
}

interface FinderProps {
  readonly prompt: string;
  readonly choices: readonly Choice[];
  readonly at: Point;
  readonly close: (chosen?: Choice) => void;
}

function Finder({ prompt, choices, at: [x, y], close }: FinderProps): ReactNode {
  const [query, setQuery] = useState("");
  const [id, setId] = useState("");
  const shown = useMemo(() => rank(choices, query).slice(0, MOST_SHOWN), [choices, query]);
  const current = shown.find((choice) => choice.id === id) ?? shown[0];
  const anchor = useMemo(
    () => ({ current: { getBoundingClientRect: () => new DOMRect(x, Math.min(y - 16, innerHeight - FULL_HEIGHT)) } }),
    [x, y],
  );

  return (
    <Popover.Root open onOpenChange={() => close()}>
      <Popover.Anchor virtualRef={anchor} />
      <Popover.Portal>
        <Popover.Content
          className="popover search-list"
          aria-label={prompt}
          side="right"
          align="start"
          sideOffset={-40}
          collisionPadding={8}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <Command label={prompt} shouldFilter={false} loop value={current?.id ?? ""} onValueChange={setId}>
            <div className="search-field">
              <Search />
              <Command.Input
                autoFocus
                placeholder={prompt}
                value={query}
                onValueChange={(text) => {
                  setQuery(text);
                  setId("");
                }}
                onKeyDown={(event) => {
                  if ((event.key !== "Enter" && event.key !== "Tab") || event.nativeEvent.isComposing) return;
                  event.preventDefault();
                  if (current) close(current);
                }}
              />
            </div>
            <Command.List>
              <Command.Empty className="search-empty">Nothing matches.</Command.Empty>
              {shown.map((choice) => (
                <Command.Item key={choice.id} value={choice.id} className="menu-item" onSelect={() => close(choice)}>
                  <span className="graph-swatch" style={{ background: choice.color }} />
                  <span className="menu-title truncate">{choice.title}</span>
                  <span className="search-aside truncate">{choice.place}</span>
                  <span className="graph-finder-key">
                    <Shortcut keys={choice.shortcut} />
                  </span>
                </Command.Item>
              ))}
            </Command.List>
            {choices.some(({ doc }) => doc) && <p className="search-doc">{current?.doc}</p>}
          </Command>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

/** Opens a list to search at the pointer, and runs what is chosen. */
export function showFinder(prompt: string, choices: readonly Choice[]): void {
  const at = focusPoint();
  showDialog<Choice>((close) => <Finder prompt={prompt} choices={choices} at={at} close={close} />)
    .then((chosen) => {
      document.querySelector<HTMLElement>("[data-pane=graph]")?.focus();
      return chosen?.run();
    })
    .catch(reportError);
}
