import { Tags } from "lucide-react";
import { type ReactNode, useState } from "react";
import { NodeLink } from "../problems/ProblemList.tsx";
import { useFrame, useSession, useViewedNode } from "../store/index.ts";
import { classes, EmptyState, TextField } from "../ui/index.ts";
import { useLatest } from "../viewer/probe/use-latest.ts";
import "./metadata.css";

/** These mean the same for every type of file, and are listed first. */
const COMMON_KEYS: readonly string[] = ["timecode", "reel", "fps"];
const MOST_ROWS = 1000;

type Entry = readonly [key: string, value: string];

const rankOf = ([key]: Entry): number => (COMMON_KEYS.includes(key) ? COMMON_KEYS.indexOf(key) : COMMON_KEYS.length);
const inOrder = (a: Entry, b: Entry): number => rankOf(a) - rankOf(b) || a[0].localeCompare(b[0]);

function Entries({ entries, filter }: { readonly entries: readonly Entry[]; readonly filter: string }): ReactNode {
  const wanted = filter.trim().toLowerCase();
  const found = entries.filter((entry) => entry.some((text) => text.toLowerCase().includes(wanted))).sort(inOrder);
  if (entries.length === 0) {
    return (
      <EmptyState icon={Tags} title="No metadata">
        A Read brings what its file states. ModifyMetaData and AddTimeCode add more.
      </EmptyState>
    );
  }
  if (found.length === 0) return <EmptyState title="No key or value matches" />;
  return (
    <table className="metadata selectable" aria-label="Metadata">
      <tbody>
        {found.slice(0, MOST_ROWS).map(([key, value]) => (
          <tr key={key} className={classes(COMMON_KEYS.includes(key) && "is-common")}>
            <th scope="row">{key}</th>
            <td>{value}</td>
          </tr>
        ))}
      </tbody>
      {found.length > MOST_ROWS && <caption className="dim">Filter to see {found.length - MOST_ROWS} more.</caption>}
    </table>
  );
}

/** The metadata of the one selected node, or else of the viewed one, at the playhead. */
export function MetadataPane(): ReactNode {
  const selected = useSession(({ selection }) => (selection.size === 1 ? [...selection][0] : undefined));
  const viewed = useViewedNode();
  const node = selected ?? viewed;
  const frame = useFrame();
  const [filter, setFilter] = useState("");
  const { params, reply, failure, isCurrent } = useLatest("metadata", node === undefined ? undefined : { node, frame });
  if (node === undefined) {
    return (
      <EmptyState icon={Tags} title="No node is selected">
        The time code, reel and other metadata of the selected or viewed node are listed here.
      </EmptyState>
    );
  }
  return (
    <>
      <div className="toolbar metadata-bar">
        <span className="spacer truncate">
          <NodeLink node={params?.node ?? node} /> <span className="dim">at frame {params?.frame ?? frame}</span>
        </span>
        <TextField label="Filter the metadata" placeholder="Filter" value={filter} onChange={setFilter} />
      </div>
      <div className={classes("pane-scroll", !isCurrent && "metadata-paused")}>
        {failure && <EmptyState title="The metadata cannot be read">{failure}</EmptyState>}
        {reply && <Entries entries={reply} filter={filter} />}
      </div>
    </>
  );
}
