import { readdirSync } from "node:fs";
import { boxes } from "bipack/sdk";
import { describe, expect, it } from "vitest";
import { difference, dwaRounding, exrHeader, readExr, readWithOiio } from "../../testing/exr.ts";
import { corpus, lacks, temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const FOLDERS = ["ScanLines", "Tiles", "TestImages", "Chromaticities", "MultiResolution", "MultiView", "DisplayWindow"]
  .concat("Beachball", "Layers", "Codecs")
  .map((name) => `exr/${name}`)
  .concat("footage/cg");

describe.skipIf(lacks("corpus", "python3-openimageio"))("the public test images", () => {
  it.each(FOLDERS)("reads %s as OpenImageIO does", (name) => {
    const paths = readdirSync(corpus(name))
      .filter((file) => file.endsWith(".exr"))
      .map((file) => corpus(name, file));
    const files = readWithOiio(paths, folder());
    for (const [index, path] of paths.entries()) {
      const parts = files[index];
      const { layout, box } = exrHeader(path);
      expect(box).toEqual(parts.map((part) => part.box).reduce(boxes.union));
      const read = new Set(layout.origins.map(([, part, channel]) => `${part} ${channel}`));
      expect(read.size).toBe(parts.flatMap((part) => part.channels).length);

      const ours = readExr(path);
      for (const [channel, part, place] of layout.origins) {
        const expected = parts[part].plane(layout.parts[part].channels[place].name);
        const actual = ours.crop(parts[part].box, [channel]).plane(channel);
        const allowed = path.includes("dwa") && channel !== "A" ? dwaRounding : undefined;
        expect(difference(actual, expected, allowed), `${path} ${channel}`).toBeUndefined();
      }
    }
  });
});
