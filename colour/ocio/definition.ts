// What a config's file says, before any variable is filled in or any LUT is looked for.

import type { Triple } from "../gamut.ts";
import type { ConfigSpace } from "./config.ts";
import type { Field, Fields } from "./fields.ts";

/** Things by name, in any letter case, in the order of the file. */
export class ByName<T> {
  private readonly items = new Map<string, T>();

  get(name: string): T | undefined {
    return this.items.get(name.toLowerCase());
  }

  set(name: string, item: T): void {
    this.items.set(name.toLowerCase(), item);
  }

  /** Each comes once, however many names it has. */
  all(): T[] {
    return [...new Set(this.items.values())];
  }
}

/**
 * A space, view transform, named transform or look. Either of its transforms stands in for the other, inverted. They are
 * read only when a conversion needs them, so that a faulty one fails nothing else.
 */
export interface TwoWay {
  readonly name: string;
  readonly source: Fields;
  /** For a space or a view transform, this leads from the reference. */
  readonly forward: Field | undefined;
  readonly inverse: Field | undefined;
}

export type Reference = "scene" | "display";

export interface ViewTransform extends TwoWay {
  readonly reference: Reference;
}

export interface Space extends ConfigSpace, TwoWay {
  readonly reference: Reference;
  readonly aliases: readonly string[];
  readonly family: string;
  readonly description: string;
  readonly equalityGroup: string;
}

export interface Look extends TwoWay {
  readonly processSpace: string;
}

export interface View {
  readonly name: string;
  /** Its `colorspace`, or with a view transform its `display_colorspace`. */
  readonly space: string;
  readonly viewTransform: string | undefined;
  readonly looks: string;
  readonly rule: string | undefined;
}

export interface Display {
  readonly name: string;
  /** Its own views come before the shared ones. */
  readonly views: ByName<View>;
}

export interface ViewingRule {
  readonly spaces: readonly string[];
  readonly encodings: readonly string[];
}

export interface FileRule {
  readonly name: string;
  /** Without one, the rule takes any file. */
  readonly pattern?: RegExp;
  /** Without one, the rule looks for the name of a space in the path. */
  readonly space?: string;
}

export interface Definition {
  /** Such as 1 or 2.4. */
  readonly version: number;
  readonly name: string | undefined;
  /** The variables and their defaults, if the config lists them. */
  readonly environment: ReadonlyMap<string, string> | undefined;
  readonly searchPath: readonly string[];
  readonly luma: Triple;
  readonly firstSpace: Space;
  readonly familySeparator: string;
  /** Spaces and named transforms, by their names and aliases. */
  readonly spaces: ByName<Space>;
  readonly roles: ByName<{ readonly name: string; readonly space: string }>;
  readonly looks: ByName<Look>;
  readonly viewTransforms: ByName<ViewTransform>;
  /** It leads from the scene's reference space to the display's. */
  readonly defaultViewTransform: ViewTransform | undefined;
  readonly displays: ByName<Display>;
  readonly viewingRules: ByName<ViewingRule>;
  readonly fileRules: readonly FileRule[];
  readonly activeDisplays: readonly string[];
  readonly activeViews: readonly string[];
  readonly inactiveSpaces: readonly string[];
}

/** By a name, an alias or a role. */
export const findSpace = ({ spaces, roles }: Definition, name: string): Space | undefined =>
  spaces.get(roles.get(name)?.space ?? name);
