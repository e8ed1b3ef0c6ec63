import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { TEMPORARY_FILES_CHANNEL, type TemporaryFileNews } from "../../engine/files/atomic-write.ts";
import { removeIfPossible } from "../../engine/files/temporary-names.ts";

/** Follows the files that any thread is writing. It gives a function that removes those still unfinished. */
export function watchTemporaryFiles(): () => void {
  const paths = new Set<string>();
  const note = ({ path, exists }: TemporaryFileNews): void => void (exists ? paths.add(path) : paths.delete(path));
  const channel = new BroadcastChannel(TEMPORARY_FILES_CHANNEL);
  channel.onmessage = (event): void => note(event.data);
  // Node takes a channel here too, though its types do not say so.
  const nextUnread = (): TemporaryFileNews | undefined =>
    receiveMessageOnPort(channel as unknown as MessagePort)?.message;

  return (): void => {
    for (let news = nextUnread(); news !== undefined; news = nextUnread()) note(news);
    for (const path of paths) removeIfPossible(path);
  };
}
