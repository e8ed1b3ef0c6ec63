import { FilePlus, FolderOpen } from "lucide-react";
import type { ReactNode } from "react";
import { folderOf, nameOf } from "../../comp/paths/spelling.ts";
import type { CompEntry, Example, Hello } from "../../server/protocol.ts";
import { EMPTY_COMP, getComp, loadDocument, useEngine } from "../store/index.ts";
import { Button, Dialog, PathText, Shortcut, showDialog, Tooltip } from "../ui/index.ts";
import { formatDate } from "../ui/units.ts";
import { fileBeforeReload } from "./bookmarks.ts";
import { browseForComp, newComp, openComp, withConfigOfEnvironment } from "./open.ts";
import { offerRecovery } from "./Recovery.tsx";
import { setRecent, useRecent } from "./recent.ts";

const MAX_RECENT = 8;
const HINTS = [
  ["Tab", "adds a node"],
  ["Mod+K", "finds any command"],
  ["F1", "lists the keys"],
] as const;

/** If it gives false, the screen comes back. */
type Choice = () => Promise<unknown>;

function Welcome({ close }: { readonly close: (choice?: Choice) => void }): ReactNode {
  const hello = useEngine((engine) => engine.hello);
  const recent = useRecent(({ comps }) => comps).slice(0, MAX_RECENT);
  const recentRow = ({ file, modified }: CompEntry): ReactNode => (
    <Tooltip key={file} content={file}>
      <button type="button" className="list-row" onClick={() => close(() => openComp(file))}>
        <span className="welcome-name truncate">{nameOf(file)}</span>
        <PathText className="spacer dim" path={folderOf(file)} title={undefined} />
        <time className="dim">{formatDate(modified)}</time>
      </button>
    </Tooltip>
  );
  const exampleCard = ({ file, title, description, thumbnail }: Example): ReactNode => (
    <button key={file} type="button" className="welcome-example" onClick={() => close(() => openComp(file))}>
      {thumbnail && <img src={thumbnail} alt="" />}
      <span className="welcome-name">{title}</span>
      <span className="dim">{description}</span>
    </button>
  );
  const hints = HINTS.map(([keys, does]) => (
    <span key={keys} className="welcome-hint">
      <Shortcut keys={keys} /> {does}
    </span>
  ));
  return (
    <Dialog
      title={`Bipack ${hello?.version ?? ""}`}
      width={820}
      className="welcome"
      actions={hints}
      onClose={() => close()}
    >
      <div className="welcome-start">
        <Button variant="primary" icon={FilePlus} autoFocus onClick={() => close(newComp)}>
          New Comp
        </Button>
        <Button icon={FolderOpen} onClick={() => close(browseForComp)}>
          Open…
        </Button>
      </div>
      <div className="welcome-recent">
        <h3 className="list-heading">Recent</h3>
        {recent.length === 0 && <p className="list-row dim">Comps that you open or save are listed here.</p>}
        {recent.map(recentRow)}
      </div>
      <div className="welcome-examples">
        <h3 className="list-heading">Examples</h3>
        {hello?.examples.map(exampleCard)}
      </div>
    </Dialog>
  );
}

export async function showWelcome(): Promise<void> {
  const choice = await showDialog<Choice>((close) => <Welcome close={close} />);
  if ((await choice?.()) === false) await showWelcome();
}

export async function showFirstScreen({ startFile, autosaves, recent, examples }: Hello): Promise<void> {
  setRecent(recent);
  // The artist may close the first screen, and work on the empty comp behind it.
  const blank = withConfigOfEnvironment(EMPTY_COMP);
  if (blank !== EMPTY_COMP && getComp() === EMPTY_COMP) loadDocument(blank, null);
  const file = fileBeforeReload === undefined ? startFile : fileBeforeReload;
  const hasOpened = file !== null && (await openComp(file));
  const hasRecovered = autosaves.length > 0 && (await offerRecovery());
  if (hasOpened || hasRecovered) return;
  const example = startFile === null && recent.length === 0 ? examples[0] : undefined;
  if (!example || !(await openComp(example.file))) await showWelcome();
}
