/** A value that is absent is undefined. A knob that is left out has its default. */
interface Values {
  readonly from: unknown;
  readonly to: unknown;
}

/** `node` is a path in the second comp, or in the first for a removed node. */
export type Change =
  | {
      readonly event: "added" | "removed";
      readonly node: string;
      readonly op: string;
      readonly inputs?: Readonly<Record<string, string>>;
      /** How many nodes a group holds. */
      readonly nodes?: number;
    }
  | { readonly event: "renamed"; readonly node: string; readonly from: string }
  | {
      readonly event: "wire";
      readonly node: string;
      readonly port: string;
      readonly from?: string;
      readonly to?: string;
    }
  | ({ readonly event: "knob"; readonly node: string; readonly knob: string; readonly isData?: true } & Values)
  /** Anything else of a node, such as `label` or `userKnobs.amount`; or, with no node, of the comp. */
  | ({ readonly event: "field"; readonly node?: string; readonly field: string } & Values)
  | ({ readonly event: "setting"; readonly setting: string } & Values);
