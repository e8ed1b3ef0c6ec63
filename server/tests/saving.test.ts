import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { startEditor } from "../../testing/editor.ts";
import { TestEditor } from "../../testing/editor-client.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const home = temporaryFolders()();
const bipack = startEditor(["edit", "--browser"], home);
afterAll(() => bipack.stop());

const compOf = (color: number) => ({ bipack: 1, nodes: { A: { op: "Constant", knobs: { color } } } });
const colorIn = (file: string) => JSON.parse(readFileSync(file, "utf8")).nodes.A.knobs.color;
const connect = async (server = bipack) => TestEditor.connect(await server.address);

test("a comp that changed on disk is reported, and is overwritten only by force", async () => {
  const [editor, file] = [await connect(), join(home, "shot.bipack")];
  const save = (color: number, force = false) => editor.request("save", { file, comp: compOf(color), force });
  writeFileSync(file, JSON.stringify(compOf(1)));
  expect(await save(2)).toEqual({ conflict: true });

  await editor.load((await editor.request("open", { file })).comp, file);
  expect(await Promise.all([save(2), save(3)])).toEqual([{ conflict: false }, { conflict: false }]);
  writeFileSync(file, JSON.stringify(compOf(4)));
  await expect.poll(() => editor.events("compChanged")).toEqual([{ file }]);
  expect([await save(5), colorIn(file)]).toEqual([{ conflict: true }, 4]);
  expect([await save(5, true), colorIn(file)]).toEqual([{ conflict: false }, 5]);
  expect(await editor.request("recent", null)).toMatchObject([{ file }]);
  await expect(editor.request("save", { file: join(file, "x"), comp: compOf(1), force: true })).rejects.toThrow(
    "cannot be written",
  );
});

test("the work of a killed server is offered, and never that of a living one", async () => {
  const doomed = startEditor(["edit", "--browser"], home);
  const [editor, file] = [await connect(doomed), join(home, "crash.bipack")];
  writeFileSync(file, JSON.stringify(compOf(1)));
  await editor.load((await editor.request("open", { file })).comp, file);
  await editor.edit(compOf(2).nodes);
  const autosave = join(home, ".bipack", "autosave", `${editor.id}.bipack`);
  await expect.poll(() => existsSync(autosave)).toBe(true);
  expect((await connect()).hello.autosaves).toEqual([]);

  await doomed.stop("SIGKILL");
  const next = await connect();
  expect(next.hello.autosaves).toMatchObject([{ id: editor.id, file }]);
  expect(await next.request("recover", { id: editor.id })).toEqual({ file, comp: compOf(2) });
  expect(existsSync(autosave)).toBe(true);

  await next.load(compOf(2), file, true);
  await expect.poll(() => existsSync(autosave)).toBe(false);
  expect(colorIn(autosave.replace(editor.id, next.id))).toBe(2);
  expect(await next.request("save", { file, comp: compOf(2), force: false })).toEqual({ conflict: false });
  await next.load(compOf(2), file, false);
  await expect.poll(() => existsSync(autosave.replace(editor.id, next.id))).toBe(false);
});

test("a closed page's last edit is offered, and does not overwrite what was saved since", async () => {
  const [editor, file] = [await connect(), join(home, "closed.bipack")];
  await editor.request("save", { file, comp: compOf(1), force: false });
  await editor.load(compOf(2), file, true);
  editor.socket.close();
  appendFileSync(file, "// someone else's\n");

  await expect.poll(async () => (await connect()).hello.autosaves).toMatchObject([{ id: editor.id }]);
  const next = await connect();
  const { comp } = await next.request("recover", { id: editor.id });
  expect(await next.request("save", { file, comp, force: false })).toEqual({ conflict: true });
  await next.request("discardAutosave", { id: editor.id });
  expect((await connect()).hello.autosaves).toEqual([]);
});

test("a typed comp's comments outlive a save, in a copy", async () => {
  const [editor, file, copy] = [await connect(), join(home, "typed.bipack"), join(home, "typed.original.bipack")];
  const typed = `// Approved on Friday.\n${JSON.stringify(compOf(1))}`;
  writeFileSync(file, typed);
  const save = () => editor.request("save", { file, comp: compOf(2), force: true });
  expect((await save()).notice).toContain("typed.original.bipack");
  expect([readFileSync(copy, "utf8"), colorIn(file)]).toEqual([typed, 2]);
  expect(await save()).toEqual({ conflict: false });
});
