import { defaultPluginFolders } from "../../engine/bundles/discover.ts";
import { loadRegistry } from "../../engine/bundles/registry.ts";
import type { BundleDescription, Catalog, TypeReference } from "../../sdk/catalog.ts";
import { EXIT } from "../exit-codes.ts";
import { defuse } from "../output/events.ts";
import { readableJson } from "../output/json.ts";
import type { Session } from "../session/session.ts";

interface Listed extends BundleDescription {
  readonly ops: readonly string[];
  readonly types: readonly TypeReference[];
  readonly casts: readonly { readonly from: string; readonly to: string }[];
  readonly fileTypes: Catalog["fileTypes"];
}

/** A bundle that failed may share its name with one that loaded, and must not show that one's ops. */
function contentsOf(bundle: BundleDescription, { ops, types, casts, fileTypes }: Catalog): Listed {
  const isIts = (name: string): boolean => name === bundle.name && bundle.failure === undefined;
  return {
    ...bundle,
    ops: ops.filter((op) => isIts(op.bundle)).map(({ name }) => name),
    types: types.filter((type) => type.bundles.some(isIts)).map(({ id, version }) => ({ id, version })),
    casts: casts.filter((cast) => isIts(cast.bundle)).map(({ from, to }) => ({ from: from.id, to: to.id })),
    fileTypes: fileTypes.filter((type) => isIts(type.bundle)),
  };
}

function paragraph({ name, version, folder, failure, ops, types, casts, fileTypes }: Listed): string {
  const rows = Object.entries({
    folder,
    "did not load": defuse(failure ?? ""),
    ops: ops.join(", "),
    types: types.map((type) => `${type.id} (version ${type.version})`).join(", "),
    casts: casts.map(({ from, to }) => `${from} to ${to}`).join(", "),
    "file types": fileTypes.map((type) => type.name).join(", "),
  });
  const title = version === undefined ? name : `${name} ${version}`;
  return [title, ...rows.filter(([, text]) => text !== "").map(([label, text]) => `  ${label}: ${text}`)].join("\n");
}

export async function list(session: Session, plugins: readonly string[], json: boolean): Promise<number> {
  const { catalog } = await loadRegistry([...plugins, ...defaultPluginFolders()]);
  const bundles = catalog.bundles.map((bundle) => contentsOf(bundle, catalog));
  session.print(json ? readableJson(bundles) : bundles.map(paragraph).join("\n\n"));
  return EXIT.done;
}
