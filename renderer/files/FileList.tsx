import { File, Film, Folder, Images } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { sequence } from "../../sdk/sequence.ts";
import type { FolderEntry } from "../../server/protocol.ts";
import { formatBytes, formatDate } from "../ui/units.ts";

const ROW_HEIGHT = 22;
/** Only these are drawn, so that a folder of any size scrolls freely. */
const DRAWN_ROWS = 60;
const ROWS_ABOVE = 15;
const ICONS = { folder: Folder, file: File, sequence: Images };

interface FileListProps {
  readonly entries: readonly FolderEntry[];
  /** An index, or -1. */
  readonly selected: number;
  readonly onSelect: (entry: FolderEntry) => void;
  readonly onOpen: (entry: FolderEntry) => void;
  readonly onKeyDown: (event: KeyboardEvent) => void;
}

export function FileList({ entries, selected, onSelect, onOpen, onKeyDown }: FileListProps): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const [topRow, setTopRow] = useState(0);
  const first = Math.max(0, topRow - ROWS_ABOVE);

  useEffect(() => {
    if (!list.current || selected < 0) return;
    const { scrollTop, clientHeight } = list.current;
    const top = selected * ROW_HEIGHT;
    list.current.scrollTop = Math.min(top, Math.max(scrollTop, top + ROW_HEIGHT - clientHeight));
  }, [selected]);

  function drawRow(entry: FolderEntry, index: number): ReactNode {
    const Icon = entry.kind === "file" && sequence.isMovie(entry.name) ? Film : ICONS[entry.kind];
    return (
      // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the list has the focus and the keys
      <div
        key={entry.path}
        id={`file-row-${index}`}
        className={`file-row file-row-${entry.kind}`}
        style={{ top: index * ROW_HEIGHT, height: ROW_HEIGHT }}
        role="option"
        aria-selected={index === selected}
        onClick={() => onSelect(entry)}
        onDoubleClick={() => onOpen(entry)}
      >
        <Icon />
        <span className="truncate" title={entry.name}>
          {entry.name}
        </span>
        <span className="truncate" title={entry.frames}>
          {entry.frames}
        </span>
        <span>{entry.kind !== "folder" && entry.bytes !== undefined && formatBytes(entry.bytes)}</span>
        <span>{entry.modified !== undefined && formatDate(entry.modified)}</span>
      </div>
    );
  }

  return (
    <div
      ref={list}
      className="file-list"
      role="listbox"
      aria-label="Files"
      aria-activedescendant={selected < 0 ? undefined : `file-row-${selected}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => setTopRow(Math.floor(currentTarget.scrollTop / ROW_HEIGHT))}
    >
      <div style={{ height: entries.length * ROW_HEIGHT }}>
        {entries.slice(first, first + DRAWN_ROWS).map((entry, at) => drawRow(entry, first + at))}
      </div>
    </div>
  );
}
