import { type ChannelRole, channels, type Image, OpError } from "bipack/sdk";
import { holdsData } from "../../../colour/layers.ts";
import type { ImageHeader } from "../../../formats/codec.ts";

type Roles = Record<string, ChannelRole>;

/** These are light however they are stored. */
const LIGHT =
  /rgb|beauty|combined|colou?r|light|diff|spec|gloss|refl|refr|trans|emi[st]|albedo|direct|volume|sss|subsurf|coat|sheen/i;

/**
 * What a file's sample types add to its names. Whole numbers are ids. A float is a measurement if it is not R, G, B or A,
 * or if it lies in a layer for which the renderer chose float while it left the picture in half.
 */
function rolesByType(image: Image, types: NonNullable<ImageHeader["sampleTypes"]>): Roles {
  const hasHalfColour = image.channels.some((name) => image.roles[name] === "colour" && types[name] === "half");
  const roleOf = (name: string): ChannelRole => {
    const named = image.roles[name]!;
    if (types[name] === "uint") return "id";
    if (types[name] !== "float" || (named !== "colour" && named !== "matte")) return named;
    if (!channels.RGBA.includes(channels.partOf(name))) return "data";
    const layer = channels.layerOf(name);
    return hasHalfColour && layer !== "" && !LIGHT.test(layer) ? "data" : named;
  };
  return Object.fromEntries(image.channels.map((name) => [name, roleOf(name)]));
}

function rolesByKnob(image: Image, given: Readonly<Roles>): Roles {
  const entries = Object.entries(given).flatMap(([selection, role]) => {
    try {
      return channels.select(selection, image.channels).map((name) => [name, role]);
    } catch (error) {
      throw error instanceof OpError ? new OpError(error.message, { knob: "roles" }) : error;
    }
  });
  return Object.fromEntries(entries);
}

/** The layers that look like colour by their names, and are taken for data only because of their sample type. */
export function doubtfulLayers(byName: Image, settled: Image, header: ImageHeader, given: Readonly<Roles>): string[] {
  const stated = { ...header.roles, ...rolesByKnob(byName, given) };
  const isDoubtful = (name: string): boolean =>
    byName.roles[name] === "colour" && settled.roles[name] === "data" && !Object.hasOwn(stated, name);
  return channels.layers(byName.channels.filter(isDoubtful));
}

/** The image comes with the roles that its names suggest. The file knows better, and the artist best. */
export function withRolesOfFile(image: Image, header: ImageHeader, given: Readonly<Roles>): Image {
  const byType = header.sampleTypes && rolesByType(image, header.sampleTypes);
  const known = { channels: image.channels, roles: { ...image.roles, ...byType } };
  // A file that calls a Cryptomatte or a vector "data" says less than its name does.
  const stated = Object.entries(header.roles ?? {}).filter(
    ([name, role]) => role !== "data" || !holdsData(known, name),
  );
  return image.with({ roles: { ...byType, ...Object.fromEntries(stated), ...rolesByKnob(image, given) } });
}
