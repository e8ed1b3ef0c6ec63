import { channels, type Image, OpError } from "bipack/sdk";

/** The channels that `name` already means in `image`, or undefined if it is a new name, which a destination may be. */
export function knownChannels(name: string, image: Image): string[] | undefined {
  if (channels.partOf(name).trim() === "") throw new OpError(`"${name}" is not a name for a channel or a layer`);
  try {
    return channels.select(name, image.channels);
  } catch (error) {
    if (error instanceof OpError) return undefined;
    throw error;
  }
}
