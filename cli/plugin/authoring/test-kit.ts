import { applyPress } from "../../../comp/edits/press.ts";
import { resolveSettings } from "../../../comp/settings/settings.ts";
import type { Engine } from "../../../engine/api.ts";
import type * as Kit from "../../../sdk/test.ts";

export type DeclaredTest = Parameters<typeof Kit.test>;

function openComp(engine: Engine, folder: string, ...[nodes, settings]: Parameters<typeof Kit.openComp>): Kit.TestComp {
  let project = engine.open({ bipack: 1, settings: { format: [64, 48], ...settings }, nodes }, { folder });
  return {
    async execute(...names) {
      project = engine.open(await project.execute(names), { folder });
    },
    async pixel(node, x, y, frame) {
      const { R = 0, G = 0, B = 0, A = 0 } = (await project.inspect(node, { frame, at: [[x, y]] })).pixels[0]!.values;
      return [R, G, B, A];
    },
    data: async (node, type) =>
      (await project.inspect(node, { as: typeof type === "string" ? type : type.id })).value as never,
    query: async (node, query, argument, frame) => (await project.query(node, query, argument, { frame })) as never,
    async press(node, button, frame = resolveSettings(project.comp).first) {
      const values = await project.press(node, button, { frame });
      project = engine.open(applyPress(project.comp, engine.catalog, { node, button, values, frame }), { folder });
      return values;
    },
  };
}

const assertNear: typeof Kit.assertNear = (actual, expected, tolerance = 1e-5) => {
  const [got, wanted] = [[actual].flat(), [expected].flat()] as [number[], number[]];
  const isNear = (value: number, index: number): boolean =>
    Object.is(value, got[index]) || Math.abs(value - got[index]!) <= tolerance;
  if (got.length === wanted.length && wanted.every(isNear)) return;
  throw new Error(`expected ${wanted.join(", ")}, but got ${got.join(", ")}`);
};

/** The code of "bipack/test". It adds each test to `declared`. */
export function testKit(engine: Engine, folder: string, declared: DeclaredTest[]): typeof Kit {
  return {
    test: (...test) => void declared.push(test),
    openComp: (...comp) => openComp(engine, folder, ...comp),
    assertNear,
  };
}
