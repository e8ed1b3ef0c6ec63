import { useEffect, useState } from "react";
import { underConfig } from "../../comp/colour/under-config.ts";
import type { CatalogColour } from "../../sdk/catalog.ts";
import type { ReplyOf } from "../../server/protocol.ts";
import { request } from "../connection/index.ts";
import { useEngine } from "../store/index.ts";
import type { Draft } from "./draft.ts";

/** In milliseconds. A path that is half typed is no fault to tell of. */
const TYPING_PAUSE = 300;

interface DraftColour {
  readonly colour: CatalogColour;
  /** Why the draft's config or working space cannot be used. */
  readonly error?: string;
}

/** The names under the config that the dialog holds, which is not yet the comp's. */
export function useDraftColour({ ocio: typed, workingSpace, vars }: Draft): DraftColour {
  const ocio = typed.trim();
  const installed = useEngine((engine) => engine.installed);
  const [read, setRead] = useState<{ readonly ocio: string } & ReplyOf<"configMenus">>(() => ({
    ocio,
    config: useEngine.getState().catalog.colour.config,
  }));

  useEffect(() => {
    if (ocio === "") return;
    const asked = { ocio, workingSpace, vars: Object.fromEntries(vars.map(({ name, value }) => [name.trim(), value])) };
    const outdated = new AbortController();
    const timer = setTimeout(async () => {
      const reply = await request("configMenus", asked).catch(({ message }: Error) => ({ error: message }));
      if (!outdated.signal.aborted) setRead({ ocio, ...reply });
    }, TYPING_PAUSE);
    return () => {
      clearTimeout(timer);
      outdated.abort();
    };
  }, [ocio, workingSpace, vars]);

  if (ocio === "" || read.ocio !== ocio) return { colour: installed.colour };
  return { colour: underConfig(installed, read.config).colour, error: read.error?.replace(/^settings\.\w+: /, "") };
}
