import type { Hello } from "../../server/protocol.ts";
import { isUnfinished } from "../renders/jobs.ts";
import { addLogLine, applyStatus, useEngine, withBundles } from "../store/index.ts";
import { client, on, request } from "./index.ts";
import { startPreferences } from "./preferences.ts";
import { keepInSync } from "./sync.ts";

/** Adds the token that the page was opened with, which the server asks of all but the page's own files. */
export function withToken(address: string): string {
  const url = new URL(address);
  url.searchParams.set("token", new URLSearchParams(location.hash.slice(1)).get("token") ?? "");
  return url.href;
}

/** Connects, and from then on keeps the stores and the server in step. Gives the server's first greeting. */
export function startConnection(): Promise<Hello> {
  const editor = crypto.randomUUID();
  const sync = keepInSync(client);

  on("status", applyStatus);
  on("log", addLogLine);
  on("renders", (renders) => useEngine.setState({ renders }));
  on("catalogChanged", (catalog) => useEngine.setState(withBundles(catalog)));
  on("show", (show) => useEngine.setState({ show }));
  on("disconnected", () => {
    sync.stop();
    useEngine.setState(({ renders }) => ({
      connection: "reconnecting",
      renders: renders.map((job) => (isUnfinished(job) ? { ...job, state: "lost" } : job)),
    }));
  });

  return new Promise((resolve) => {
    on("connected", () => {
      request("hello", { editor }).then(
        (hello) => {
          if (useEngine.getState().hello === null) startPreferences(hello.preferences);
          useEngine.setState({ connection: "connected", hello, ...withBundles(hello.catalog) });
          resolve(hello);
        },
        (error: Error) => addLogLine({ level: "error", message: error.message }),
      );
      sync.restart();
    });
    client.connect(withToken(`ws://${location.host}/socket`));
  });
}
