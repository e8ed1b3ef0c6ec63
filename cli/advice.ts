import type { CommanderError } from "commander";

/** What to type in place of a common slip, as the end of commander's message, or "". */
export function adviceOn({ code }: CommanderError, words: readonly string[]): string {
  const [first = "", ...rest] = words;
  if (code === "commander.unknownCommand" && /\.(bipack|nk)$/i.test(first)) {
    return `. To open it, run: bipack edit ${first}`;
  }
  if (code === "commander.excessArguments" && first !== "ops" && rest.some((word) => /^\d+(-\d+)?$/.test(word))) {
    return " Frames go in one word after -F, such as -F 1-100 or -F 1,5.";
  }
  if (code !== "commander.unknownOption") return "";
  if (rest.some((word) => /^(-f|-s|-e|--start|--end|--range)$/.test(word)) && first !== "submit") {
    return ". Frames are given with -F, such as -F 1-100";
  }
  return first === "submit" ? ". Options for sbatch go after --" : "";
}
