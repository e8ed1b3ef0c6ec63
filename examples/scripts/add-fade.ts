// bipack run add-fade.ts COMP
import { openComp } from "bipack/api";

const comp = await openComp(process.argv[2]!);
const { first, last } = comp.settings;

for (const write of comp.nodes("Write")) {
  const fade = comp.add("Multiply", { parent: write.parent, inputs: { in: write.inputs().in! } });
  write.connect("in", fade);

  const group = comp.group([fade], { name: "Fade" }).addKnob("amount", { kind: "number", default: 1 });
  fade.set("value", { expr: "parent.amount" });
  group.key("amount", first, 0);
  group.key("amount", last, 1);
}
await comp.save();
await comp.close();
