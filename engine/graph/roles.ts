// How channels' roles follow them through an image's methods.
import { channels } from "../../sdk/channels.ts";
import type { ChannelSource, ImageInfo } from "../../sdk/image.ts";
import { type ChannelRole, isMeasurement, ROLES, type Roles, rolesByName } from "../../sdk/roles.ts";

const PICTURE_ROLES: Roles = { R: "colour", G: "colour", B: "colour", A: "matte" };

const roleIn = (roles: Roles, channel: string): ChannelRole | undefined =>
  Object.hasOwn(roles, channel) ? roles[channel] : undefined;

/** The roles of a new set of channels. Those that are new take the role that their names suggest. */
export function rolesOfChannels(names: readonly string[], before: Roles): Roles {
  const added = names.filter((name) => !roleIn(before, name) && !roleIn(PICTURE_ROLES, name));
  const guessed = added.length > 0 ? rolesByName(added, names) : {};
  return Object.fromEntries(
    names.map((name) => [name, roleIn(before, name) ?? roleIn(guessed, name) ?? PICTURE_ROLES[name]!]),
  );
}

/**
 * Applies `changes` to the channels that `roles` has, and ignores any others. If nothing changes, it gives `roles`
 * itself.
 */
export function changeRoles(roles: Roles, changes: Roles | undefined): Roles {
  if (changes === undefined || changes === roles) return roles;
  const changed = Object.entries(changes).filter(([name, role]) => (roleIn(roles, name) ?? role) !== role);
  const unknown = changed.find(([, role]) => !ROLES.includes(role));
  if (unknown) throw new TypeError(`a channel's role is one of ${ROLES.join(", ")}, not "${unknown[1]}"`);
  return changed.length === 0 ? roles : { ...roles, ...Object.fromEntries(changed) };
}

/** A measurement keeps its role under a new name, unless that name has a meaning of its own, as `Z` has. */
function roleAfterShuffle(name: string, from: NonNullable<ChannelSource>, roles: Roles): ChannelRole {
  const own = roleIn(PICTURE_ROLES, name) ?? roles[name]!;
  if (typeof from === "number") return own;
  const carried = roleIn(from[0].roles, from[1]) ?? own;
  if (from[1] === name) return carried;
  if (!isMeasurement(carried) || (isMeasurement(own) && carried !== "id")) return own;
  // Whatever is put in alpha is there to be filtered, so it is no longer an id.
  return name === "A" ? "data" : carried;
}

/** The roles of the channels that a shuffle sets. `roles` are those of the image with these channels added. */
export const rolesAfterShuffle = (map: Readonly<Record<string, ChannelSource>>, roles: Roles): Roles =>
  Object.fromEntries(
    Object.entries(map).flatMap(([name, from]) => (from === null ? [] : [[name, roleAfterShuffle(name, from, roles)]])),
  );

/** A channel that is new to `image` has the role that it has in another input. */
export function rolesFromInputs(made: Iterable<string>, image: ImageInfo, inputs: readonly ImageInfo[]): Roles {
  const added = [...made].filter((name) => !roleIn(image.roles, name));
  return Object.fromEntries(
    added.flatMap((name) => {
      const role = inputs.map((input) => input && roleIn(input.roles, name)).find(Boolean);
      return role ? [[name, role]] : [];
    }),
  );
}

/** What a pixel function computes in R, G, B or A is a picture again, whatever was shuffled there. */
export const rolesOfPicture = (made: ReadonlyMap<string, unknown>): Roles =>
  Object.fromEntries(channels.RGBA.filter((name) => made.has(name)).map((name) => [name, PICTURE_ROLES[name]!]));
