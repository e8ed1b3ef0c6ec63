import { execSync } from "node:child_process";

/** Workers and the command line run from `dist`, so a test must never meet an old build. */
export default function buildForTests(): void {
  execSync("npm run -s build", { stdio: "inherit" });
}
