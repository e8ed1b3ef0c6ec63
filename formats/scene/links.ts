import { dirname, resolve } from "node:path";
import { quoted } from "../../colour/lut/lines.ts";
import { Unreadable } from "../source.ts";

/** A scheme of two letters or more, which leaves out a Windows drive, or a server's name after two slashes. */
const ADDRESS = /^\s*([a-z][a-z\d+.-]+:|[\\/]{2})/i;

/** The file that `link` means, where it is written in the file `from`. */
export function linkedPath(from: string, link: string): string {
  if (ADDRESS.test(link) || link.includes("\0"))
    throw new Unreadable(`it links to ${quoted(link)}, which is not a file's path. Nothing is fetched from a network`);
  return resolve(dirname(from), link.replaceAll("\\", "/"));
}
