import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { compError } from "../../comp/problems/place.ts";
import { defaultPluginFolders } from "../../engine/bundles/discover.ts";
import { type ConformanceResult, runConformance } from "../../engine/conformance/index.ts";
import { startEngine } from "../../engine/engine.ts";
import type { Catalog } from "../../sdk/catalog.ts";
import { EXIT } from "../exit-codes.ts";
import { count } from "../output/text.ts";
import type { Session } from "../session/session.ts";
import { entryOf } from "./authoring/build.ts";
import { runPluginTests } from "./authoring/run-tests.ts";
import { buildOnce } from "./build.ts";

type Status = ConformanceResult["status"];

const MARKS: Readonly<Record<Status, string>> = { passed: "ok  ", warning: "warn", skipped: "skip", failed: "FAIL" };

class Scoreboard {
  readonly counts: Record<Status, number> = { passed: 0, warning: 0, skipped: 0, failed: 0 };

  constructor(private readonly session: Session) {}

  /** `checks` is how many the line stands for. */
  show(status: Status, title: string, detail = "", checks = 1): void {
    this.counts[status] += checks;
    const below = detail.split("\n").filter((line) => line !== "");
    this.session.print([`${MARKS[status]} ${title}`, ...below.map((line) => `       ${line}`)].join("\n"));
  }

  /** One line for all that passed, and one for each that did not. */
  showOp(op: string, results: readonly ConformanceResult[]): void {
    const others = results.filter(({ status }) => status !== "passed");
    const passed = results.length - others.length;
    if (passed > 0) this.show("passed", `${op}: ${count(passed, "conformance check")}`, "", passed);
    for (const { status, check, sample, message } of others) {
      const knobs = Object.keys(sample).length > 0 ? ` at ${JSON.stringify(sample)}` : "";
      this.show(status, `${op}${knobs}: ${check}`, message);
    }
  }

  get summary(): string {
    const { passed, failed, skipped, warning } = this.counts;
    return `${passed} passed, ${failed} failed, ${skipped} skipped, ${count(warning, "warning")}`;
  }
}

function nameOfBundleIn(folder: string, { bundles }: Catalog): string {
  const bundle = bundles.find((each) => each.folder === folder)!;
  if (bundle.failure !== undefined) throw compError(`the bundle in ${folder} did not load: ${bundle.failure}`);
  return bundle.name;
}

export async function test(session: Session, given: string, plugins: readonly string[]): Promise<number> {
  // A bundle that came without its source is tested as it is.
  const isOnlyBuilt = !existsSync(entryOf(given)) && existsSync(join(given, "bundle.js"));
  if (!isOnlyBuilt && (await buildOnce(session, given)) !== EXIT.done) return EXIT.failed;

  const folder = realpathSync(given);
  const pluginFolders = [folder, ...plugins, ...defaultPluginFolders()];
  // Several engines come and go here, and the library must outlive them all.
  await session.loadSharp();
  const engine = await startEngine({ pluginFolders, threads: 2 });
  const bundle = nameOfBundleIn(folder, engine.catalog);
  const board = new Scoreboard(session);
  for await (const { file, title, failure } of runPluginTests(engine, folder)) {
    board.show(failure === undefined ? "passed" : "failed", `${file}: ${title}`, failure);
  }
  await engine.close();

  const ofOp: ConformanceResult[] = [];
  const showOp = (): void => ofOp[0] && board.showOp(ofOp[0].op, ofOp.splice(0));
  const onResult = (result: ConformanceResult): void => {
    if (result.op !== ofOp[0]?.op) showOp();
    ofOp.push(result);
  };
  await runConformance({ pluginFolders, bundle, onResult });
  showOp();
  session.print(board.summary);
  return board.counts.failed > 0 ? EXIT.failed : EXIT.done;
}
