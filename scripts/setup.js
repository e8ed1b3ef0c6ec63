// Makes a fresh clone ready to run. Plain JavaScript, since nothing is installed yet.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

/** @type {(file: string) => number} */
const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const isInstalled = modified("node_modules/.package-lock.json") >= modified("package-lock.json");
if (!isInstalled) execSync("npm ci --include=dev --ignore-scripts", { stdio: "inherit" });
execSync("npm run -s build", { stdio: "inherit" });
