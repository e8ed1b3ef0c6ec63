import { type BundleCommand, OpError } from "bipack/sdk";

export const mendHotPixels: BundleCommand = {
  label: "Mend Hot Pixels",
  menu: "Toolbox",
  async run({ comp, selection, log, signal }) {
    if (selection.length === 0) throw new OpError("select the plates to mend");
    for (const plate of selection) {
      const readers = plate.outputs();
      const beside = { bundle: "toolbox", parent: plate.parent };
      const find = comp.add("FindHotPixels", { ...beside, inputs: { in: plate } });
      const fix = comp.add("FixHotPixels", { ...beside, inputs: { in: plate, hot: find } });
      for (const { node, port } of readers) node.connect(port, fix);
      await comp.execute([find], { signal });
      log.info(`Mended ${plate.name}`);
    }
  },
};
