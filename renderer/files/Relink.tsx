import { CircleAlert, CircleCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { likelyPlaces } from "../../comp/paths/relink.ts";
import { nameOf } from "../../comp/paths/spelling.ts";
import type { StoredPath } from "../../comp/paths/stored-paths.ts";
import type { Footage } from "../../server/protocol.ts";
import { edit } from "../store/index.ts";
import { Button, Dialog, PathText, reportError, showDialog, toast } from "../ui/index.ts";
import { findOnDisk, fullPath, missingFootage, relinked } from "./footage.ts";
import { pickFile } from "./pick-file.tsx";

type Found = ReadonlyMap<StoredPath, Footage>;

async function lookBeside(lost: StoredPath, was: string, now: string): Promise<Footage | undefined> {
  for (const place of likelyPlaces(fullPath(lost.text)!, was, now)) {
    const footage = await findOnDisk(place);
    if (footage) return footage;
  }
  return undefined;
}

/** Asks where one path has gone, and looks for the others that are still lost by the same move. */
async function locate(chosen: StoredPath, missing: readonly StoredPath[], before: Found): Promise<Found> {
  const file = await pickFile({ mode: "open", title: `Find ${nameOf(chosen.text)}`, footage: true });
  const footage = file === null ? undefined : await findOnDisk(file);
  if (file === null) return before;
  if (!footage) throw new Error(`There is no file at ${file}.`);
  const found = new Map(before).set(chosen, { ...footage, file });
  for (const lost of missing.filter((each) => !found.has(each))) {
    const moved = await lookBeside(lost, fullPath(chosen.text)!, fullPath(file)!);
    if (moved) found.set(lost, moved);
  }
  return found;
}

interface RelinkProps {
  readonly missing: readonly StoredPath[];
  readonly close: (found?: Found) => void;
}

function Relink({ missing, close }: RelinkProps): ReactNode {
  const [found, setFound] = useState<Found>(new Map());
  const actions = (
    <>
      <span className="spacer dim" role="status">{`${found.size} of ${missing.length} found`}</span>
      <Button onClick={() => close()}>Cancel</Button>
      <Button type="submit" variant="primary" disabled={found.size === 0}>
        Relink
      </Button>
    </>
  );
  return (
    <Dialog
      title="Relink Missing Footage"
      width={640}
      actions={actions}
      onSubmit={() => close(found)}
      onClose={() => close()}
    >
      <p className="dim">Find one file, and those that moved with it are found too.</p>
      {missing.map((path) => (
        <div key={`${path.node}.${path.knob}`} className="relink-row" data-relink={path.node}>
          {found.has(path) ? (
            <CircleCheck aria-label="Found" />
          ) : (
            <CircleAlert className="is-lost" aria-label="Missing" />
          )}
          <div className="spacer truncate">
            <h3 className="truncate">{path.node}</h3>
            <PathText className="dim" path={found.get(path)?.file ?? path.text} />
          </div>
          <Button onClick={() => locate(path, missing, found).then(setFound, reportError)}>Find…</Button>
        </div>
      ))}
    </Dialog>
  );
}

export async function relinkFootage(): Promise<void> {
  const missing = await missingFootage();
  if (missing.length === 0) return toast("No footage is missing.");
  const found = await showDialog<Found>((close) => <Relink missing={missing} close={close} />);
  if (!found) return;
  edit("Relink Footage", (comp) => [...found].reduce((all, [path, footage]) => relinked(all, path, footage), comp));
}
