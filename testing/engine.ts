import { afterAll } from "vitest";
import type { Comp, CompNode, StoredSettings } from "../comp/document/document.ts";
import type { Engine, EngineOptions, Picture, PictureOptions, PixelValues, Project } from "../engine/api.ts";
import { built } from "../engine/base/paths.ts";
import { startEngine } from "../engine/engine.ts";
import { type Box, boxes } from "../sdk/box.ts";

export type Nodes = Readonly<Record<string, CompNode>>;

export interface CompOptions {
  /** The format is 64×48 unless this says otherwise. */
  readonly settings?: StoredSettings;
  readonly folder?: string;
  readonly vars?: Readonly<Record<string, string>>;
}

export interface TestPicture extends Picture {
  /** Every plane's value at a pixel of the region. */
  at(x: number, y: number): PixelValues;
}

export interface TestEngine {
  engine(): Promise<Engine>;
  open(nodes: Nodes, options?: CompOptions): Promise<Project>;
  picture(nodes: Nodes, node: string, options?: CompOptions & PictureOptions): Promise<TestPicture>;
  /** One pixel of a node. */
  pixel(
    nodes: Nodes,
    node: string,
    at?: readonly [number, number],
    options?: CompOptions & PictureOptions,
  ): Promise<PixelValues>;
}

/** A node that gives these values, bottom row first. A number, or a list that is too short, repeats to fill the box. */
export function pixels(
  planes: Readonly<Record<string, number | ArrayLike<number>>>,
  knobs: { box?: Box; format?: readonly number[]; edges?: "black" | "repeat" } = {},
): CompNode {
  const spell = (value: number): number | string => (Number.isFinite(value) ? value : String(value));
  const lists = Object.entries(planes).map(([name, values]) => [
    name,
    Array.from(typeof values === "number" ? [values] : values, spell),
  ]);
  return { op: "Pixels", bundle: "fixtures", knobs: { ...knobs, planes: Object.fromEntries(lists) } };
}

function withLookup(picture: Picture): TestPicture {
  const { region, planes } = picture;
  const at = (x: number, y: number): PixelValues => {
    if (!boxes.contains(region, [x, y, x + 1, y + 1])) throw new RangeError(`(${x}, ${y}) is outside [${region}]`);
    const index = (y - region[1]) * boxes.width(region) + x - region[0];
    return Object.fromEntries([...planes].map(([channel, plane]) => [channel, plane[index]!]));
  };
  return { ...picture, at };
}

/** Call it at the top of a test file. The engine starts on first use, and is closed at the end. */
export function useEngine(options: EngineOptions = {}): TestEngine {
  let started: Promise<Engine> | undefined;
  afterAll(async () => (await started)?.close());

  const engine = (): Promise<Engine> => {
    started ??= startEngine({
      threads: 2,
      ...options,
      pluginFolders: [built("fixtures"), ...(options.pluginFolders ?? [])],
    });
    return started;
  };
  const open: TestEngine["open"] = async (nodes, { settings, folder = process.cwd(), vars } = {}) => {
    const comp: Comp = { bipack: 1, settings: { format: [64, 48], ...settings }, nodes };
    return (await engine()).open(comp, { folder, vars });
  };
  const picture: TestEngine["picture"] = async (nodes, node, more = {}) =>
    withLookup(await (await open(nodes, more)).picture(node, more));
  const pixel: TestEngine["pixel"] = async (nodes, node, [x, y] = [0, 0], more = {}) =>
    (await picture(nodes, node, { ...more, box: [x, y, x + 1, y + 1] })).at(x, y);
  return { engine, open, picture, pixel };
}
