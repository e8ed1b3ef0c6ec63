// Where the artist was in each comp. It is theirs and not the shot's, so it is kept out of the comp's file.
import { nodeAt } from "../../comp/document/document.ts";
import { isInteger, isObject } from "../../comp/document/json.ts";
import { type LastRange, useLastRange } from "../renders/last-range.ts";
import { getComp, getPreference, setPreference, useDocument, useSession } from "../store/index.ts";
import { useTransport } from "../timeline/transport.ts";

const PREFERENCE = "bookmarks";
const MOST_KEPT = 30;
/** The tab's own storage outlasts a reload, however soon that follows a change. */
const TAB_KEY = "bookmark";

interface Bookmark {
  readonly file: string | null;
  readonly frame: number;
  readonly slots: Readonly<Record<number, string>>;
  readonly activeSlot: number;
  readonly markIn: number | null;
  readonly markOut: number | null;
  readonly lastRange: LastRange | null;
}

function isBookmark(value: unknown): value is Bookmark {
  if (!isObject(value)) return false;
  const { file, frame, slots, activeSlot, markIn, markOut, lastRange } = value;
  return (
    (file === null || typeof file === "string") &&
    [frame, activeSlot, markIn ?? 0, markOut ?? 0].every(isInteger) &&
    isObject(slots) &&
    Object.values(slots).every((node) => typeof node === "string") &&
    (lastRange === null || (isObject(lastRange) && typeof lastRange.frames === "string"))
  );
}

const storedBookmarks = (): Bookmark[] => [getPreference(PREFERENCE)].flat().filter(isBookmark);

/** Set if the page has been reloaded. */
const beforeReload: Bookmark | undefined = [JSON.parse(sessionStorage.getItem(TAB_KEY) ?? "null")].find(isBookmark);

/** The comp that was open before the page was reloaded: null if it had no file, and undefined at a fresh start. */
export const fileBeforeReload = beforeReload?.file;

let isFirstComp = true;
let lastNoted = "";

function note(): void {
  const { file, opened } = useDocument.getState();
  const { frame, slots, activeSlot } = useSession.getState();
  const { direction, markIn, markOut } = useTransport.getState();
  if (direction !== 0 || (opened === 0 && file === null)) return;
  const bookmark: Bookmark = { file, frame, slots, activeSlot, markIn, markOut, ...useLastRange.getState() };
  const text = JSON.stringify(bookmark);
  if (text === lastNoted) return;
  lastNoted = text;
  sessionStorage.setItem(TAB_KEY, text);
  if (file === null) return;
  setPreference(PREFERENCE, [bookmark, ...storedBookmarks().filter((each) => each.file !== file)].slice(0, MOST_KEPT));
}

function restore({ frame, slots: viewed, activeSlot, markIn, markOut, lastRange }: Bookmark): void {
  const slots = Object.fromEntries(Object.entries(viewed).filter(([, node]) => nodeAt(getComp(), node)));
  useSession.setState({ frame, ...(slots[activeSlot] !== undefined && { slots, activeSlot }) });
  useTransport.setState({ markIn: markIn ?? null, markOut: markOut ?? null });
  useLastRange.setState({ lastRange });
}

/** Call it after the stores have subscribed to the document, since they start each comp afresh. */
export function keepBookmarks(): void {
  useDocument.subscribe(({ opened, file, saved }, before) => {
    if (opened === before.opened) return;
    // A comp with no file has no name to be known by, but recovered work is what the page had.
    const isReloaded = isFirstComp && file === fileBeforeReload && (file !== null || saved === null);
    const bookmark = isReloaded ? beforeReload : storedBookmarks().find((each) => each.file === file);
    isFirstComp = false;
    useLastRange.setState({ lastRange: null });
    if (bookmark) restore(bookmark);
  });
  // Opening a comp changes several stores in turn, and only the outcome is worth noting.
  for (const store of [useDocument, useSession, useTransport, useLastRange])
    store.subscribe(() => queueMicrotask(note));
}
