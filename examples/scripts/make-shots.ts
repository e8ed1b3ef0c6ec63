// bipack run make-shots.ts template.bipack shots.csv OUT
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openComp } from "bipack/api";

const [template, table, out] = process.argv.slice(2) as [string, string, string];
const rows = readFileSync(table, "utf8").trim().split(/\r?\n/).slice(1);

for (const [shot, first, last, gain] of rows.map((row) => row.split(","))) {
  const comp = await openComp(template);
  comp.setSettings({ first: Number(first), last: Number(last), vars: { SHOT: shot } });
  comp.node("Balance", "Grade").set("multiply", Number(gain));
  await comp.save(join(out, `${shot}`, `${shot}_v001.bipack`));
  for (const { node, message } of await comp.check()) console.warn(`${shot}: ${node}: ${message}`);
  await comp.close();
}
