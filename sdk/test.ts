// What a plugin's tests import as "bipack/test". These are only the types: `bipack plugin test` supplies the code.

import type { DataType } from "./data-type.ts";
import type { Color } from "./knobs.ts";

/** A node, as a comp stores it. */
export type TestNode = {
  readonly op: string;
  readonly bundle?: string;
  readonly version?: number;
  readonly inputs?: Readonly<Record<string, string>>;
  readonly knobs?: Readonly<Record<string, unknown>>;
};

export interface TestSettings {
  readonly first?: number;
  readonly last?: number;
  /** 64 × 48 by default. */
  readonly format?: readonly number[];
}

/** A comp in the real engine. Relative paths start at the plugin's folder, and frames default to the first. */
export interface TestComp {
  /** Runs Executables over the comp's range, and keeps their results. */
  execute(...nodes: string[]): Promise<void>;
  /** R, G, B and A at one pixel, counted from the bottom left. */
  pixel(node: string, x: number, y: number, frame?: number): Promise<Color>;
  /** What the node gives when it is cast to the type with this id. */
  data<T = unknown>(node: string, type: DataType<T> | string): Promise<T>;
  /** Asks one of the op's queries, as its tool would. */
  query<T = unknown>(node: string, query: string, argument: unknown, frame?: number): Promise<T>;
  /** Presses one of the op's buttons. The comp keeps the new values of the knobs, which it also gives. */
  press(node: string, button: string, frame?: number): Promise<Readonly<Record<string, unknown>>>;
}

export declare function test(title: string, body: () => Promise<void> | void): void;

export declare function openComp(nodes: Readonly<Record<string, TestNode>>, settings?: TestSettings): TestComp;

/** Throws unless each number is within `tolerance`, 1e-5 by default, of the one expected. */
export declare function assertNear<T extends number | readonly number[]>(
  actual: T,
  expected: T,
  tolerance?: number,
): void;
