import { create } from "zustand";
import { Clips } from "../../comp/clips/clips.ts";
import type { Span } from "../../comp/clips/timing.ts";
import { type Comp, own } from "../../comp/document/document.ts";
import { getComp, settingsOf, useDocument, useEngine, useSession } from "../store/index.ts";
import { clipsIn, type Row, rowsOf } from "./rows.ts";
import { type Contents, NOTHING, type Selection } from "./selection.ts";

export interface DopeState {
  readonly selection: Selection;
  /** The ids of the rows that the artist has folded or unfolded. */
  readonly toggled: ReadonlySet<string>;
  /** The frames across the canvas. Null fits them to what is listed. */
  readonly view: Span | null;
  /** Goes up whenever the artist asks for a fit. */
  readonly framings: number;
  readonly listsAll: boolean;
  /** Whether stretched keys go to whole frames. */
  readonly snaps: boolean;
  /** By node, all the frames that its footage has. */
  readonly footage: Readonly<Record<string, Span | null>>;
  /** By curve, the frames whose keys the drag under way would replace. */
  readonly replaced: ReadonlyMap<string, readonly number[]>;
}

const OF_ONE_COMP = { selection: NOTHING, toggled: new Set<string>(), view: null, footage: {}, replaced: new Map() };

export const useDope = create<DopeState>(() => ({ ...OF_ONE_COMP, framings: 0, listsAll: false, snaps: true }));

export const { getState: getDope, setState: setDope } = useDope;

export const select = (selection: Selection): void => setDope({ selection });

useDocument.subscribe((now, before) => now.opened !== before.opened && setDope(OF_ONE_COMP));

/** What the dope sheet lists, for one state of the comp. */
export interface Sheet extends Contents {
  readonly comp: Comp;
  readonly rows: readonly Row[];
  readonly allClips: Clips;
}

export function listedNodes(): string[] {
  const { panels, selection } = useSession.getState();
  return getDope().listsAll ? Object.keys(getComp().nodes) : [...new Set([...panels, ...selection])];
}

let latest: { readonly from: readonly unknown[]; readonly sheet: Sheet } | undefined;

/** It is the same object until something that it rests on changes. */
export function getSheet(): Sheet {
  const [comp, { catalog, status }, { panels, selection }] = [getComp(), useEngine.getState(), useSession.getState()];
  const { listsAll, footage } = getDope();
  const from = [comp, catalog, status, panels, selection, listsAll, footage];
  if (latest?.from.every((source, at) => source === from[at])) return latest.sheet;

  const { first, last } = settingsOf(comp);
  const allClips = new Clips(comp, catalog, {
    reported: (node) => status.get(node)?.image?.range,
    footage: (node) => own(footage, node) ?? undefined,
    comp: [first, last],
  });
  const rows = rowsOf(allClips, listedNodes());
  const sheet = { comp, rows, allClips, curves: rows.flatMap(({ curves }) => curves), clips: rows.flatMap(clipsIn) };
  latest = { from, sheet };
  return sheet;
}
