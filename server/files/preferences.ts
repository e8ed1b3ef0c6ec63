import { z } from "zod";
import { writeAtomically } from "../../engine/files/atomic-write.ts";
import { readState, userPath } from "./user-state.ts";

// The page cannot keep these itself: its storage belongs to an origin, and the port differs at each start.

export const preferencesSchema = z.record(z.string(), z.unknown());

type Preferences = z.infer<typeof preferencesSchema>;

let writing: Promise<void> = Promise.resolve();

export const readPreferences = (): Preferences => readState(userPath("editor.json"), preferencesSchema) ?? {};

/** The others stay as they are on disk, where another editor may have changed them. A read-only home is no error. */
export async function storePreferences(changes: Preferences): Promise<null> {
  const write = (): Promise<unknown> =>
    writeAtomically(userPath("editor.json"), [Buffer.from(JSON.stringify({ ...readPreferences(), ...changes }))]);
  writing = writing.then(write).then(
    () => {},
    () => {},
  );
  await writing;
  return null;
}
