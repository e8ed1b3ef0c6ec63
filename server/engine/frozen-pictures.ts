// The viewer's snapshots. Each is an OpenEXR file, which the built-in writer saves and the reader brings back.
import { existsSync } from "node:fs";
import { z } from "zod";
import type { CompNode } from "../../comp/document/document.ts";
import { compError } from "../../comp/problems/place.ts";
import { CORE_BUNDLE } from "../../sdk/catalog.ts";
import type { OpRole } from "../../sdk/op.ts";
import { FROZEN } from "../files/frozen-files.ts";
import { appendedTo, disowned, withNodeAppended } from "./appended-node.ts";
import type { EngineHandler } from "./request.ts";
import { Snapshot } from "./snapshot.ts";

const opFor = ({ engine }: Snapshot, role: OpRole): string =>
  engine.catalog.ops.find((op) => op.bundle === CORE_BUNDLE && op.role === role)!.name;

function withNode(document: Snapshot, added: CompNode): { readonly document: Snapshot; readonly node: string } {
  const { comp, node } = appendedTo(document.comp, added);
  return { document: new Snapshot(document.engine, comp, document.home), node };
}

/** The document with a reader for each frozen picture among `sources`, and the nodes that now stand for `sources`. */
export function withFrozenRead(start: Snapshot, sources: readonly string[]): { document: Snapshot; nodes: string[] } {
  let document = start;
  const nodes = sources.map((source) => {
    if (!source.startsWith(FROZEN)) return source;
    const file = source.slice(FROZEN.length);
    if (!existsSync(file)) throw compError("the snapshot is gone. Choose another for B, or take a new one");
    const added = withNode(document, { op: opFor(start, "reader"), knobs: { file, raw: true, auto_alpha: false } });
    document = added.document;
    return added.node;
  });
  return { document, nodes };
}

export const writeFrozen: EngineHandler<"writeFrozen"> = {
  params: z.object({ node: z.string(), frame: z.number(), overscan: z.boolean(), file: z.string() }),
  async run({ node: source, frame, overscan, file }, { snapshot, signal }) {
    const cut = withNode(snapshot, {
      op: snapshot.engine.displayOp.name,
      inputs: { in: source },
      knobs: { untouched: true, overscan },
    });
    const { project, node } = withNodeAppended(cut.document, {
      op: opFor(snapshot, "writer"),
      inputs: { in: cut.node },
      knobs: { file, datatype: "float", compression: "rle", raw: true },
    });
    await project
      .render({ nodes: [node], frames: [frame], signal })
      .catch((error: unknown) => Promise.reject(disowned(error, node)));
    return null;
  },
};
