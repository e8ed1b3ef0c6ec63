import { reportError } from "../ui/toast.ts";
import { findCommand, isEnabled } from "./registry.ts";

/** Does nothing if the command is absent or disabled. */
export async function runCommand(id: string): Promise<void> {
  const command = findCommand(id);
  try {
    if (command && isEnabled(command)) await command.run();
  } catch (error) {
    reportError(error);
  }
}
