import { ArrowUp } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useMemo, useRef, useState } from "react";
import { folderOf, isAbsolute, nameOf, resolvePath } from "../../comp/paths/spelling.ts";
import type { FolderEntry } from "../../server/protocol.ts";
import type { FileDialogOptions } from "../connection/desktop.ts";
import { useEngine } from "../store/index.ts";
import { Button, Checkbox, Dialog, IconButton, TextField, Tooltip } from "../ui/index.ts";
import { FileList } from "./FileList.tsx";
import { fixedPlaces, homeFolder, type Place, recentPlaces } from "./places.ts";
import { readTypedPath } from "./typed-path.ts";
import { findFolder, useListing } from "./use-listing.ts";

const ROW_STEPS: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1, PageDown: 14, PageUp: -14 };

interface FileBrowserProps extends FileDialogOptions {
  /** A file, or a folder with its closing slash. */
  readonly path: string;
  readonly footage?: boolean;
  readonly extra?: ReactNode;
  readonly close: (path?: string) => void;
}

function isShown({ kind, name }: FolderEntry, filter: string, extensions: readonly string[] | undefined): boolean {
  const lower = name.toLowerCase();
  if (!lower.includes(filter.toLowerCase())) return false;
  return kind === "folder" || !extensions?.length || extensions.some((extension) => lower.endsWith(`.${extension}`));
}

/** The path field is the one truth: the list shows its folder, and marks its file. */
export function FileBrowser({
  title,
  mode,
  extensions,
  footage = false,
  extra,
  close,
  ...start
}: FileBrowserProps): ReactNode {
  const home = useEngine(homeFolder);
  const field = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(start.path);
  // Where a relative path starts: the folder last entered.
  const [base, setBase] = useState(folderOf(start.path));
  const [typedName, setTypedName] = useState("");
  const [filter, setFilter] = useState("");
  const [foldSequences, setFoldSequences] = useState(footage);

  const path = readTypedPath(text, base, home);
  const folder = isAbsolute(path) ? folderOf(path) : base;
  const { listing, failure } = useListing(folder, foldSequences);
  const entries = useMemo(
    () => listing?.entries.filter((entry) => isShown(entry, filter || typedName, extensions)) ?? [],
    [listing, filter, typedName, extensions],
  );
  const selected = entries.findIndex(({ name }) => name === nameOf(path));
  // A name to save under follows the artist from folder to folder.
  const [saveName, setSaveName] = useState(mode === "save" ? nameOf(start.path) : "");

  function enter(entered: string): void {
    setBase(entered);
    setText(resolvePath(entered, saveName));
    setTypedName("");
    setFilter("");
    field.current?.focus();
  }

  function type(typed: string): void {
    const name = nameOf(readTypedPath(typed, base, home));
    setText(typed);
    if (mode === "save") setSaveName(name);
    else setTypedName(name);
  }

  async function submit(): Promise<void> {
    if (!isAbsolute(path)) return close(path);
    const found = await findFolder(path);
    if (found === undefined) {
      if (nameOf(path) !== "") close(resolvePath((await findFolder(folder)) ?? folder, nameOf(path)));
      return;
    }
    enter(found);
    if (saveName !== nameOf(path)) return;
    // What was typed turned out to be the folder's name.
    setSaveName("");
    setText(resolvePath(found, ""));
  }

  const goUp = (): void => enter(listing?.parent ?? folderOf(folder));

  function moveSelection(event: KeyboardEvent): void {
    const step = ROW_STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const entry = entries[Math.max(0, Math.min(entries.length - 1, selected + step))];
    if (event.altKey && event.key === "ArrowUp") goUp();
    else if (entry) setText(entry.path);
  }

  function answerListKey(event: KeyboardEvent): void {
    if (event.key === "Enter" || event.key === "Backspace") event.preventDefault();
    if (event.key === "Enter") void submit();
    else if (event.key === "Backspace") goUp();
    else moveSelection(event);
  }

  const drawPlace = (place: Place): ReactNode => (
    <Tooltip key={place.title + place.folder} content={place.folder} side="right">
      <button
        type="button"
        className="list-row"
        aria-current={place.folder === folder}
        onClick={() => enter(place.folder)}
      >
        <place.icon className="dim" />
        <span className="truncate">{place.title}</span>
      </button>
    </Tooltip>
  );

  const actions = (
    <>
      {footage && (
        <Checkbox checked={foldSequences} onChange={setFoldSequences}>
          Show sequences as one line
        </Checkbox>
      )}
      {extra}
      <span className="spacer" />
      <Button onClick={() => close()}>Cancel</Button>
      <Button type="submit" variant="primary">
        {mode === "open" || entries[selected]?.kind === "folder" ? "Open" : footage ? "Choose" : "Save"}
      </Button>
    </>
  );
  const recent = recentPlaces();
  return (
    <Dialog
      title={title}
      width={860}
      className="file-browser"
      actions={actions}
      onSubmit={submit}
      onClose={() => close()}
    >
      <div className="form-controls">
        <TextField ref={field} className="spacer" label="Path" value={text} onChange={type} onKeyDown={moveSelection} />
        <IconButton
          icon={ArrowUp}
          label="Parent Folder"
          shortcut="Alt+ArrowUp"
          disabled={listing?.parent === null}
          onClick={goUp}
        />
        <TextField label="Filter" placeholder="Filter" value={filter} onChange={setFilter} onKeyDown={moveSelection} />
      </div>
      <div className="file-browser-body">
        <nav aria-label="Places">
          {fixedPlaces().map(drawPlace)}
          {recent.length > 0 && <h3 className="list-heading">Recent</h3>}
          {recent.map(drawPlace)}
        </nav>
        <div className="file-table">
          <div className="file-row file-heading" aria-hidden>
            <span />
            <span>Name</span>
            <span>{foldSequences && "Frames"}</span>
            <span>Size</span>
            <span>Modified</span>
          </div>
          <FileList
            key={`${listing?.folder}\n${filter}\n${typedName}`}
            entries={entries}
            selected={selected}
            onSelect={(entry) => setText(entry.path)}
            onOpen={(entry) => (entry.kind === "folder" ? enter(entry.path) : close(entry.path))}
            onKeyDown={answerListKey}
          />
          {entries.length === 0 && (
            <p className="file-message dim">
              {failure ?? (listing && (listing.entries.length > 0 ? "Nothing matches." : "This folder is empty."))}
            </p>
          )}
        </div>
      </div>
    </Dialog>
  );
}
