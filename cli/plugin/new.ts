import { join, resolve } from "node:path";
import { EXIT } from "../exit-codes.ts";
import type { Session } from "../session/session.ts";
import { shellWord } from "../shell.ts";
import { scaffoldPlugin } from "./authoring/scaffold.ts";

export async function create(session: Session, folder: string): Promise<number> {
  const name = await scaffoldPlugin(resolve(folder));
  session.print(
    [
      `Wrote the plugin "${name}". To see it work:`,
      `  bipack plugin build ${shellWord(folder)}`,
      `  bipack render ${shellWord(join(folder, "example.bipack"))} --plugins ${shellWord(folder)}`,
    ].join("\n"),
  );
  return EXIT.done;
}
