import type { Catalog } from "../../sdk/catalog.ts";
import { withToken } from "../connection/start.ts";
import { getCatalog, useEngine } from "../store/index.ts";
import { partsOf } from "./check.ts";
import { reportUiFault } from "./faults.ts";
import { lendModules } from "./lend.ts";
import { type LoadedUi, useParts } from "./parts.ts";

/** The load that each bundle's UI comes from, or is about to. */
const loads = new Map<string, { readonly hash: string; readonly style: HTMLStyleElement }>();
let count = 0;

function publish(bundle: string, ui: LoadedUi | undefined): void {
  useParts.setState(({ loaded, stopped }) => {
    const others = [...loaded].filter(([name]) => name !== bundle);
    return {
      loaded: new Map(ui ? [...others, [bundle, ui]] : others),
      stopped: new Map([...stopped].filter(([part]) => part.bundle !== bundle)),
    };
  });
}

/** Until the new code has loaded, the old goes on working. */
async function load(bundle: string, hash: string): Promise<void> {
  const style = loads.get(bundle)?.style ?? document.head.appendChild(document.createElement("style"));
  const [mine, number] = [{ hash, style }, ++count];
  loads.set(bundle, mine);
  // A browser runs the module at one address only once, so each load has an address of its own.
  const { href: address } = new URL(`/ui.js?${new URLSearchParams({ bundle, load: String(number) })}`, location.href);
  try {
    const module: { default?: unknown; styles?: string } = await import(withToken(address));
    if (loads.get(bundle) !== mine) return;
    const parts = partsOf(module.default, bundle, number, getCatalog());
    style.textContent = `@scope ([data-bundle="${CSS.escape(bundle)}"]) {\n${module.styles ?? ""}\n}`;
    publish(bundle, { ...parts, address: `${address}&` });
  } catch (error) {
    if (loads.get(bundle) !== mine) return;
    publish(bundle, undefined);
    reportUiFault(bundle, "Its tools did not load", error);
  }
}

function follow({ bundles }: Catalog): void {
  const wanted = new Map(bundles.flatMap(({ name, ui }) => (ui === undefined ? [] : [[name, ui] as const])));
  for (const [name, { style }] of loads) {
    if (wanted.has(name)) continue;
    loads.delete(name);
    style.remove();
    publish(name, undefined);
  }
  for (const [name, hash] of wanted) if (loads.get(name)?.hash !== hash) void load(name, hash);
}

/** Loads each installed bundle's ui.js, the built-in one's too, and again whenever the catalog says that it changed. */
export function loadBundleUis(): void {
  lendModules();
  useEngine.subscribe(({ catalog }, before) => catalog !== before.catalog && follow(catalog));
}
