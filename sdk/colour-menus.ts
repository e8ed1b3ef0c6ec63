// What a comp's OpenColorIO config offers. It is plain JSON, so that knobs can be checked and menus filled without it.

export interface SpaceChoice {
  readonly name: string;
  /** The groups that it lies in, the outermost first. */
  readonly family: readonly string[];
  /** Its aliases and roles, which knobs take too. */
  readonly aliases: readonly string[];
  readonly description: string;
  /** Menus hide an inactive space, and knobs still take it. */
  readonly isActive: boolean;
}

export interface DisplayChoice {
  readonly name: string;
  readonly isActive: boolean;
  /** The active ones come first, and the first is the default. */
  readonly views: readonly { readonly name: string; readonly isActive: boolean }[];
}

export interface ConfigMenus {
  /** The config's `name`, or else its file's. */
  readonly name: string;
  /** Named transforms are among them. */
  readonly spaces: readonly SpaceChoice[];
  readonly roles: readonly { readonly name: string; readonly space: string }[];
  /** The active ones come first, and the first is the default. */
  readonly displays: readonly DisplayChoice[];
  readonly looks: readonly string[];
  /** The name of the comp's working space. */
  readonly workingSpace: string;
}
