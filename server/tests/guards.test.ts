import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { WebSocket } from "ws";
import { startEditor } from "../../testing/editor.ts";
import { socketAddress, TestEditor } from "../../testing/editor-client.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const home = temporaryFolders()();
const bipack = startEditor([], home, { DISPLAY: ":99", ELECTRON_OVERRIDE_DIST_PATH: home });
let address: URL;
beforeAll(async () => {
  address = new URL(await bipack.address);
});
afterAll(() => bipack.stop());

const upgrade = (url: string, headers = {}) =>
  new Promise((resolve) => {
    const socket = new WebSocket(url, { headers });
    socket.on("open", () => resolve(101)).on("unexpected-response", (_, { statusCode }) => resolve(statusCode));
  });

async function fetchPage(path: string, headers = {}) {
  const [response] = await once(get({ host: address.hostname, port: address.port, path, headers }), "response");
  return response.resume();
}

test("a bare bipack with no Electron says why, and serves on loopback", async () => {
  expect(address.hostname).toBe("127.0.0.1");
  await expect.poll(bipack.errors).toMatch(/Electron cannot start: ELECTRON_OVERRIDE_DIST_PATH leads to no/);
});

test("a socket needs the token", async () => {
  const url = socketAddress(address.href);
  expect(await upgrade(url, { Origin: address.origin })).toBe(101);
  expect(await upgrade(url.split("?")[0])).toBe(401);
  expect(await upgrade(`${url.slice(0, -1)}!`)).toBe(401);
});

test.each([
  { Origin: "http://example.test" },
  { Origin: "http://127.0.0.1:1" },
  { Origin: "null" },
  { Host: "example.test" },
  { Host: "localhost.example.test", Origin: "http://localhost.example.test" },
])("%o is refused, even with the token", async (headers) => {
  expect(await upgrade(socketAddress(address.href), headers)).toBe(403);
  expect((await fetchPage("/", headers)).statusCode).toBe(403);
});

test("only the editor's own files are served, under a strict policy", async () => {
  const page = await fetchPage("/");
  expect(page.statusCode).toBe(200);
  expect(page.headers["content-security-policy"]).toMatch(/^default-src 'self';.*frame-ancestors 'none'/);
  for (const path of ["/../cli.cjs", "/%2e%2e/cli.cjs", "/fonts/../../cli.cjs", "/..\\cli.cjs"]) {
    expect((await fetchPage(path)).statusCode).toBe(404);
  }
});

test("a bundle's ui.js needs the token, and is found only by an installed bundle's name", async () => {
  const token = address.hash.slice(1);
  const script = await fetchPage(`/ui.js?bundle=core&${token}`);
  expect(script.statusCode).toBe(200);
  expect(script.headers["content-security-policy"]).toMatch(/^default-src 'self';/);
  expect((await fetchPage("/ui.js?bundle=core")).statusCode).toBe(401);
  expect((await fetchPage(`/ui.js?bundle=core&${token}`, { Origin: "null" })).statusCode).toBe(403);
  writeFileSync(join(home, "ui.js"), "");
  for (const name of ["", "absent", "../core", home]) {
    expect((await fetchPage(`/ui.js?bundle=${encodeURIComponent(name)}&${token}`)).statusCode).toBe(404);
  }
});

test("faulty requests are refused one by one, and what is no message closes the socket", async () => {
  const editor = await TestEditor.connect(address.href);
  await expect(editor.request("open", { file: "shot.bipack" })).rejects.toThrow("open.file: expected an absolute path");
  await expect(editor.request("recover", { id: "../recent" })).rejects.toThrow("recover.id");
  await expect(editor.load({ bipack: 1, nodes: { A: null } }, null)).rejects.toThrow("invalid request");
  const delta = { fields: [] };
  await expect(editor.request("sync", { revision: 8, base: 7, file: null, dirty: true, delta })).rejects.toThrow(
    "revision 7",
  );

  await editor.load({ bipack: 1, nodes: {} }, null);
  for (const delta of [{ items: [] }, { fields: [["nodes", { value: 3 }]] }]) {
    const sync = { revision: 9, base: 2, file: null, dirty: true, delta };
    await expect(editor.request("sync", sync)).rejects.toThrow("does not fit");
  }
  await expect(editor.request("constructor", null)).rejects.toThrow('no request named "constructor"');
  await expect(editor.request("execute", { nodes: 1 })).rejects.toThrow("execute.nodes");
  editor.socket.send("{");
  expect((await once(editor.socket, "close"))[0]).toBe(1007);
});
