import { nodeAt } from "../../comp/document.ts";
import { setSettings } from "../../comp/edits/index.ts";
import type { StatusUpdate } from "../../server/protocol.ts";
import { on } from "../connection/index.ts";
import { amendLastEdit, EMPTY_COMP, setFrame, useDocument } from "../store/index.ts";
import { toast } from "../ui/index.ts";

function adopt({ nodes }: StatusUpdate): void {
  const { history, saved } = useDocument.getState();
  const { comp, future, mark } = history;
  const { first, last, format } = comp.settings ?? {};
  if (saved !== EMPTY_COMP || future.length > 0 || mark || (first ?? last ?? format) !== undefined) return;
  const [name, status] =
    Object.entries(nodes).find(([name, { image }]) => image && nodeAt(comp, name)?.op === "Read") ?? [];
  if (!status?.image) return;

  const { range } = status.image;
  const { width, height, pixelAspect } = status.image.format;
  const size = pixelAspect === 1 ? [width, height] : [width, height, pixelAspect];
  amendLastEdit((now) => setSettings(now, { format: size, first: range?.[0], last: range?.[1] }));
  if (range) setFrame(range[0]);
  toast(`The comp has taken its ${range ? "range and format" : "format"} from ${name}. Press S to change that.`);
}

/** A new comp takes its range and format from its first footage, unless the artist has set them. */
export function adoptFirstFootage(): void {
  on("status", adopt);
}
