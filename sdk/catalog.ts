import type { BundleCommand, BundleHooks } from "./api/bundle.ts";
import type { Clip } from "./clip.ts";
import type { ColourNames } from "./colour.ts";
import type { ConfigMenus } from "./colour-menus.ts";
import type { Handle } from "./handles.ts";
import type { Knob } from "./knobs.ts";
import type { OpKind, OpRole } from "./op.ts";
import type { Button } from "./query.ts";

// What the loaded bundles declare, as plain JSON: all that the document and the editor know of them.

export interface TypeReference {
  readonly id: string;
  readonly version: number;
}

/** The limits of a number or, by `items` and `fields`, of the numbers in a structure. */
export interface NumberLimits {
  readonly min?: number;
  readonly max?: number;
  readonly isWhole?: boolean;
  readonly items?: NumberLimits;
  readonly fields?: Readonly<Record<string, NumberLimits | undefined>>;
}

export interface KnobDescription extends Omit<Knob, "schema" | "type" | "value"> {
  /** Of a data knob. */
  readonly type?: TypeReference;
  /** Of a json knob: those that its schema sets. */
  readonly limits?: NumberLimits;
  /** Of a knob that `offers` names: the op's own words, such as `auto`, with which its `choices` start. */
  readonly also?: readonly string[];
  /** The names that it takes besides its `choices`, such as aliases and roles, or `any` while they are not known. */
  readonly unlisted?: readonly string[] | "any";
  /** Set on the knobs that the host adds and implements. */
  readonly host?: true;
  /** Set on the knobs that an artist has added to one node. */
  readonly user?: true;
}

export interface PortDescription {
  readonly kind: "image" | "images" | "data";
  readonly doc?: string;
  readonly optional: boolean;
  /** Of numbered ports: 0 names them `in0`, `in1`…; 1 names them `A`, `A2`… */
  readonly countFrom?: 0 | 1;
  /** Of a data port. */
  readonly type?: TypeReference;
  readonly timed?: boolean;
}

export interface OpDescription {
  readonly name: string;
  readonly bundle: string;
  readonly doc: string;
  readonly version: number;
  readonly kind: OpKind;
  readonly role?: OpRole;
  /** In the order shown, the host's last. */
  readonly inputs: Readonly<Record<string, PortDescription>>;
  readonly knobs: Readonly<Record<string, KnobDescription>>;
  /** The port that passes through when the node is disabled, as a comp spells it: `in`, `B`, `in0`. */
  readonly mainInput?: string;
  /** It gives data and no picture of its own, as a Camera or a Card does. */
  readonly givesOnlyData?: true;
  /** Of such an op: the port that takes the type which it gives, and passes through when the node is disabled. */
  readonly mainData?: string;
  /** It only passes its main input on, data included: a Dot or a plain NoOp. */
  readonly passesThrough: boolean;
  /** It only passes on the numbered port that this knob picks, data included. */
  readonly select?: string;
  /** It is a time op, which passes on the data at its main input or its numbered ports, retimed. */
  readonly retimes?: true;
  /** The type that it derives from its knobs. */
  readonly derives?: TypeReference;
  readonly executable?: "inOrder" | "eachFrame";
  readonly handles?: readonly Handle[];
  readonly clip?: Clip;
  readonly queries?: readonly string[];
  readonly buttons?: Readonly<Record<string, Omit<Button<never, never>, "press">>>;
  readonly samples?: readonly Readonly<Record<string, unknown>>[];
}

export interface CastDescription {
  readonly from: TypeReference;
  readonly to: TypeReference;
  readonly bundle: string;
}

export interface TypeDescription extends TypeReference {
  readonly doc?: string;
  /** The bundles that declare this version. */
  readonly bundles: readonly string[];
  /** The oldest version whose values can be migrated up to this one. */
  readonly oldestVersion: number;
  /** A disabled node gives an empty one. */
  readonly hasEmpty?: true;
  /** The names of its `fields`, if it has any. */
  readonly fields?: readonly string[];
}

export interface FileTypeDescription {
  readonly name: string;
  readonly bundle: string;
  /** The extensions of the files that it reads, and of those that it writes. */
  readonly reads: readonly string[];
  readonly writes: readonly string[];
}

export interface MenuItem {
  readonly menu: string;
  readonly op: string;
  readonly label?: string;
  readonly shortcut?: string;
  readonly knobs?: Readonly<Record<string, unknown>>;
}

export interface BundleDescription {
  readonly name: string;
  readonly version?: string;
  readonly folder: string;
  readonly menu: readonly MenuItem[];
  /** The hash of its ui.js, if it has one. */
  readonly ui?: string;
  /** The fill of the nodes in each top menu, as `#rrggbb`. */
  readonly menuColors?: Readonly<Record<string, string>>;
  readonly commands?: Readonly<Record<string, Omit<BundleCommand, "run">>>;
  readonly hooks?: readonly (keyof BundleHooks)[];
  /** Why it did not load. It then has no ops or types. */
  readonly failure?: string;
}

export interface CatalogColour extends ColourNames {
  /** Set in the catalog of a comp that has an OpenColorIO config, once that has been read. */
  readonly config?: ConfigMenus;
  /** With `config`: its aliases, roles and inactive spaces, and the built-in names that it lacks. */
  readonly unlistedSpaces?: readonly string[];
}

export interface Catalog {
  readonly bundles: readonly BundleDescription[];
  readonly ops: readonly OpDescription[];
  readonly types: readonly TypeDescription[];
  readonly casts: readonly CastDescription[];
  readonly colour: CatalogColour;
  readonly fileTypes: readonly FileTypeDescription[];
}

/** The bundle that a node with no `"bundle"` means. */
export const CORE_BUNDLE = "core";
