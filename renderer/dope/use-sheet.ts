import { useEffect, useMemo, useSyncExternalStore } from "react";
import { isFootage, timingKnobs } from "../../comp/clips/timing.ts";
import type { Comp } from "../../comp/document/document.ts";
import { findOp } from "../../comp/document/op-lookup.ts";
import { everyNode } from "../../comp/groups/index.ts";
import type { Catalog } from "../../sdk/catalog.ts";
import { request } from "../connection/index.ts";
import { useCatalog, useDocument, useEngine, useSession, useSettings } from "../store/index.ts";
import { useEpoch } from "../viewer/feed/epoch.ts";
import { getSheet, type Sheet, setDope, useDope } from "./state.ts";

function onAnyChange(listener: () => void): () => void {
  const stops = [useDocument, useEngine, useSession, useDope].map((store) => store.subscribe(listener));
  return () => {
    for (const stop of stops) stop();
  };
}

/** Each footage node, with the knobs that decide what frames it has. A drag of its clip changes none of them. */
function footageIn(comp: Comp, catalog: Catalog): [path: string, knobs: unknown][] {
  return [...everyNode(comp.nodes)]
    .filter(([, node]) => isFootage(catalog, node))
    .map(([path, node]) => {
      const dragged = timingKnobs(findOp(catalog, node)!.clip!);
      return [path, Object.entries(node.knobs ?? {}).filter(([knob]) => !dragged.includes(knob))];
    });
}

function useFootageRanges(comp: Comp): void {
  const [catalog, settings] = [useCatalog(), useSettings()];
  const outside = useEpoch((epoch) => epoch.outside);
  const file = useDocument((document) => document.file);
  const opened = useDocument((document) => document.opened);
  const footage = useMemo(() => JSON.stringify(footageIn(comp, catalog)), [comp, catalog]);
  useEffect(() => {
    const nodes = (JSON.parse(footage) as [string][]).map(([path]) => path);
    if (nodes.length === 0) return;
    const controller = new AbortController();
    request("footageRanges", { nodes }, controller).then(
      (ranges) => setDope({ footage: ranges }),
      // It fails only with the engine or the connection, and is asked again when those are back.
      () => {},
    );
    return () => controller.abort();
  }, [footage, settings, outside, file, opened]);
}

export function useSheet(): Sheet {
  const sheet = useSyncExternalStore(onAnyChange, getSheet);
  useFootageRanges(sheet.comp);
  return sheet;
}
