import { cpSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { CORE_SCRIPT, PACKAGE_ROOT } from "../../engine/base/paths.ts";
import { runIn } from "./run-in.ts";

/** Some exports of one of the product's modules, and what takes their place. */
export interface Swap {
  /** From the repository's root. */
  readonly module: string;
  readonly exports: readonly string[];
  /** A file in stand-ins/ that exports the same names. */
  readonly standIn: string;
  /** A word that only the stand-in has, which shows that the build took it. */
  readonly mark: string;
}

const coreScriptIn = (root: string): string => readFileSync(join(root, relative(PACKAGE_ROOT, CORE_SCRIPT)), "utf8");

/** Builds a copy of this tree in `root`, by the usual build, so that the swap is all that differs. */
export function buildVariant(root: string, { module, exports, standIn, mark }: Swap): void {
  cpSync(PACKAGE_ROOT, root, { recursive: true, filter: (path) => !["node_modules", ".git"].includes(basename(path)) });
  symlinkSync(join(PACKAGE_ROOT, "node_modules"), join(root, "node_modules"));
  const file = join(root, module);
  const replacement = relative(dirname(file), join(root, "bench", "builds", "stand-ins", standIn));
  renameSync(file, join(dirname(file), "original.ts"));
  writeFileSync(file, `export * from "./original.ts"; export { ${exports} } from ${JSON.stringify(replacement)};`);
  runIn(root, "npm", "run", "build");
  if (!coreScriptIn(root).includes(mark) || coreScriptIn(PACKAGE_ROOT).includes(mark))
    throw new Error(`the build did not take ${standIn} for ${module}`);
}
