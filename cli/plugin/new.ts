import { join, resolve } from "node:path";
import { scaffoldPlugin } from "../../engine/bundles/authoring/scaffold.ts";
import { EXIT } from "../exit-codes.ts";
import type { Session } from "../session/session.ts";

const forShell = (word: string): string => (/^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

export async function create(session: Session, folder: string): Promise<number> {
  const name = await scaffoldPlugin(resolve(folder));
  session.print(
    [
      `Wrote the plugin "${name}". To see it work:`,
      `  bipack plugin build ${forShell(folder)}`,
      `  bipack render ${forShell(join(folder, "example.bipack"))} --plugins ${forShell(folder)}`,
    ].join("\n"),
  );
  return EXIT.done;
}
