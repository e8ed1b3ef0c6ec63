import { Command } from "cmdk";
import { Check, ChevronDown, Search } from "lucide-react";
import { Popover } from "radix-ui";
import { type ReactNode, useState } from "react";
import { classes } from "./classes.ts";
import { isDialogOpen } from "./Dialog.tsx";
import { returnFocusOnlyToKeys } from "./focus.ts";
import { rank } from "./rank.ts";
import { Tooltip } from "./Tooltip.tsx";

export interface SearchOption {
  readonly value: string;
  readonly title: string;
  /** The heading that it stands under, or "". */
  readonly group: string;
  /** Other names that mean it. */
  readonly aliases?: readonly string[];
  readonly doc?: string;
}

export interface SearchSelectProps {
  /** Its tooltip, and its name for screen readers. */
  readonly label: string;
  /** Shown even if it is not among the options. */
  readonly value: string;
  readonly options: readonly SearchOption[];
  readonly onChange: (value: string) => void;
  /** What is typed can be chosen too, after the options that match it. */
  readonly takesTyped?: boolean;
  readonly className?: string;
}

const isNamed = ({ value, aliases = [] }: SearchOption, name: string): boolean =>
  [value, ...aliases].some((each) => each.toLowerCase() === name.toLowerCase());

/** Under their headings, or as one list with the best match first. */
function grouped({ options, takesTyped }: SearchSelectProps, query: string): [string, SearchOption[]][] {
  if (query !== "") {
    const findable = options.map((option) => ({ ...option, place: [option.group, option.aliases].join(" ") }));
    const exact = findable.filter((option) => isNamed(option, query));
    const typed = takesTyped && exact.length === 0 ? [{ value: query, title: `Use “${query}”`, group: "" }] : [];
    return [["", [...new Set([...exact, ...rank(findable, query), ...typed])]]];
  }
  const groups = new Map<string, SearchOption[]>(options.map(({ group }) => [group, []]));
  for (const option of options) groups.get(option.group)!.push(option);
  return [...groups];
}

/** The list takes "" to mean that nothing is highlighted. */
const idOf = (option: SearchOption | undefined): string => `:${option?.value}`;

function Matches(props: SearchSelectProps): ReactNode {
  const { label, value, options, onChange } = props;
  const chosen = options.find((option) => option.value === value) ?? options.find((option) => isNamed(option, value));
  const [query, setQuery] = useState("");
  const [id, setId] = useState(idOf(chosen));
  const groups = grouped(props, query.trim());
  const shown = groups.flatMap(([, members]) => members);
  const current = shown.find((option) => idOf(option) === id) ?? shown[0];

  function type(text: string): void {
    setQuery(text);
    setId("");
  }

  const item = (option: SearchOption): ReactNode => (
    <Command.Item key={option.value} value={idOf(option)} className="menu-item" onSelect={() => onChange(option.value)}>
      <span className="menu-mark">{option.value === chosen?.value && <Check />}</span>
      <span className="menu-title truncate">{option.title}</span>
      {query !== "" && (
        <span className="search-aside truncate" aria-hidden>
          {option.group}
        </span>
      )}
    </Command.Item>
  );
  return (
    <Command label="Search" shouldFilter={false} vimBindings={false} loop value={idOf(current)} onValueChange={setId}>
      <div className="search-field">
        <Search />
        <Command.Input autoFocus placeholder="Type to search" value={query} onValueChange={type} />
      </div>
      <Command.List label={label}>
        {shown.length === 0 && <p className="search-empty">Nothing matches.</p>}
        {groups.map(([group, members]) => (
          <Command.Group key={group} heading={group || undefined}>
            {members.map(item)}
          </Command.Group>
        ))}
      </Command.List>
      {options.some(({ doc }) => doc) && <p className="search-doc">{current?.doc}</p>}
    </Command>
  );
}

/** A select for long lists, in which a few letters find an option. */
export function SearchSelect(props: SearchSelectProps): ReactNode {
  const { label, value, options, onChange, className } = props;
  const [isOpen, setOpen] = useState(false);
  const title = options.find((option) => option.value === value)?.title ?? value;

  function pick(picked: string): void {
    setOpen(false);
    if (picked !== value) onChange(picked);
  }

  return (
    <Popover.Root modal open={isOpen} onOpenChange={setOpen}>
      <Tooltip content={`${label}\n${title}`}>
        <Popover.Trigger
          role="combobox"
          className={classes("button button-plain select", className)}
          aria-label={label}
        >
          <span className="truncate">{title}</span>
          <ChevronDown />
        </Popover.Trigger>
      </Tooltip>
      <Popover.Portal>
        <Popover.Content
          className="popover search-list search-select"
          align="start"
          sideOffset={2}
          collisionPadding={6}
          // React would hand these keys on to a dialog that holds the button.
          onKeyDown={(event) => event.stopPropagation()}
          onCloseAutoFocus={(event) => isDialogOpen() || returnFocusOnlyToKeys(event)}
        >
          <Matches {...props} onChange={pick} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
