import { Client } from "./client.ts";

export { isCancelled } from "./client.ts";
export { desktop } from "./desktop.ts";

export const client = new Client();

/** The server always has the latest document before it sees the request. */
export const request = client.request.bind(client);
export const on = client.on.bind(client);
