import type { CompState } from "../../api/link.ts";
import type { Comp } from "../../comp/document/document.ts";
import type { Home } from "../../comp/variables/home.ts";
import type { EngineOptions, WorkWarning } from "../../engine/api.ts";
import type { Catalog } from "../../sdk/catalog.ts";
import type { Events, ParamsOf, RenderJob, RenderRequest, Sync } from "../protocol.ts";

// What the server and an engine process say to each other.

export type EngineSettings = Omit<EngineOptions, "beforeSharp">;

export type Order =
  | { readonly job: "catalog" }
  | { readonly job: "migrate"; readonly comp: Comp; readonly home?: Home }
  | { readonly job: "home"; readonly editor: string; readonly home: Home }
  | { readonly job: "sync"; readonly editor: string; readonly sync: Sync }
  | { readonly job: "watch"; readonly editor: string; readonly watch: ParamsOf<"watch"> }
  | { readonly job: "forget"; readonly editor: string }
  | { readonly job: "request"; readonly editor: string; readonly method: string; readonly params: unknown }
  /** What a render has warned of, so that the editors show it on their nodes. */
  | { readonly job: "learn"; readonly warnings: readonly WorkWarning[] }
  | ({ readonly job: "beforeSave"; readonly editor: string } & CompState)
  | ({ readonly job: "render"; readonly request: RenderRequest } & CompState);

/** The fields of its job that a render has changed. */
export type RenderProgress = Partial<RenderJob> & { readonly workWarnings?: readonly WorkWarning[] };

export type ResultOf<O extends Order> = O["job"] extends "catalog"
  ? Catalog
  : O["job"] extends "migrate"
    ? Comp
    : unknown;

export interface EngineEvent {
  readonly event: keyof Events;
  readonly value: Events[keyof Events];
  readonly editor?: string;
}

/** With no editor, it goes to all. */
export type Emit = <E extends keyof Events>(event: E, value: Events[E], editor?: string) => void;
