import { type Comp, nodeAt, own, type StoredSettings } from "../../comp/document/document.ts";
import { findOp } from "../../comp/document/op-lookup.ts";
import { fileKnobOf, hasRole } from "../../comp/document/op-roles.ts";
import { setSettings } from "../../comp/edits/index.ts";
import { everyNode } from "../../comp/groups/paths.ts";
import { numbersOf } from "../../comp/settings/named-formats.ts";
import type { NodeStatus, StatusUpdate } from "../../server/protocol.ts";
import { on } from "../connection/index.ts";
import { amendLastEdit, getCatalog, getComp, setFrame, useDocument } from "../store/index.ts";
import { toast } from "../ui/index.ts";

const LIST = new Intl.ListFormat("en-GB");

/** What the comp lacks and the footage has, by what an artist calls it. A still leaves the range to later footage. */
function offersOf({ image, fps }: NodeStatus, set: StoredSettings): Map<string, StoredSettings> {
  const offers = new Map<string, StoredSettings>();
  if (!image) return offers;
  if (image.range && (set.first ?? set.last) === undefined) {
    offers.set("range", { first: image.range[0], last: image.range[1] });
    if (fps !== undefined && set.fps === undefined) offers.set("rate", { fps });
  }
  if (set.format === undefined) offers.set("format", { format: numbersOf(image.format) });
  return offers;
}

/** A comp that was opened with footage in it was saved as the artist wanted it. */
let cameWithFootage = false;

function hasFootage(comp: Comp): boolean {
  return [...everyNode(comp.nodes)].some(
    ([, node]) =>
      hasRole(getCatalog(), node, "reader") && own(node.knobs, fileKnobOf(findOp(getCatalog(), node)!) ?? ""),
  );
}

function adopt({ nodes }: StatusUpdate): void {
  const { history } = useDocument.getState();
  if (cameWithFootage || history.past.length === 0 || history.future.length > 0 || history.mark) return;
  for (const [name, status] of Object.entries(nodes)) {
    if (!hasRole(getCatalog(), nodeAt(getComp(), name), "reader")) continue;
    const offers = offersOf(status, getComp().settings ?? {});
    if (offers.size === 0) continue;
    amendLastEdit((now) => [...offers.values()].reduce(setSettings, now));
    if (offers.has("range")) setFrame(status.image!.range![0]);
    toast(`The comp has taken its ${LIST.format(offers.keys())} from ${name}. Press S to change that.`);
  }
}

/** A comp takes its range, rate and format from its first footage, whether or not it is saved yet, unless the artist has set them. */
export function adoptFirstFootage(): void {
  on("status", adopt);
  useDocument.subscribe((now, before) => {
    if (now.opened === before.opened) return;
    const isNew = now.file === null && now.saved !== null;
    cameWithFootage = !isNew && hasFootage(now.history.comp);
  });
}
