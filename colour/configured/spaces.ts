import { type ConfigMenus, OpError } from "bipack/sdk";
import { betweenSpaces } from "../convert.ts";
import { type Gamut, REC_709 } from "../gamut.ts";
import { type StatedSpace, spaceOfId } from "../interop-ids.ts";
import type { Config, ConfigSpace } from "../ocio/config.ts";
import type { Operations } from "../operations/operation.ts";
import { COLOUR_SPACES, type ColourSpace, SPACE_NAMES } from "../spaces.ts";
import { isAlike, statedSpaceOf } from "./stated.ts";

/** One of the config's, or a curve and primaries from outside it: a built-in space, or what a file states. */
export type AnySpace = ConfigSpace | (ColourSpace & { readonly name?: string });

export const isOwn = (space: AnySpace): space is ConfigSpace => "isData" in space;

/** One of the config's spaces whose curve and primaries are known, by way of which outside spaces are reached. */
interface Anchor extends ColourSpace {
  readonly name: string;
}

/** The kinds of operation that cannot change the primaries. */
const CURVE_KINDS = /curve|power|1D LUT|clamp/;

/** The spaces of a config, with the built-in ones beside them. */
export class ConfigSpaces {
  readonly working: ConfigSpace;

  constructor(
    readonly config: Config,
    readonly menus: ConfigMenus,
  ) {
    this.working = config.findSpace(menus.workingSpace)!;
  }

  /** The config's own name comes before a built-in one, but for `linear` in lower case. */
  find(name: string): AnySpace | undefined {
    const own = name === "linear" ? this.working : this.config.findSpace(name);
    if (own) return own;
    const builtIn = SPACE_NAMES.find((each) => each.toLowerCase() === name.toLowerCase());
    return builtIn === "linear" ? this.working : builtIn && { name: builtIn, ...COLOUR_SPACES[builtIn] };
  }

  named(name: string): AnySpace {
    const space = this.find(String(name));
    if (!space) throw new OpError(`there is no colour space named "${name}" in ${this.config.path}`);
    return space;
  }

  stated(space: AnySpace): ColourSpace | undefined {
    return isOwn(space) ? statedSpaceOf(space, this.menus) : space;
  }

  canReach(space: AnySpace): boolean {
    return isOwn(space) || this.anchorFor(space) !== undefined;
  }

  between(from: AnySpace, to: AnySpace): Operations {
    if ([from, to].some((space) => isOwn(space) && (space.isData || space.isNamedTransform))) {
      // Neither takes account of the space at the other end.
      const nameOf = (space: AnySpace): string => (isOwn(space) ? space : this.working).name;
      return this.config.between(nameOf(from), nameOf(to));
    }
    if (!isOwn(from) && !isOwn(to) && from.gamut && to.gamut) return betweenSpaces(from, to);
    const [start, end] = [this.entryOf(from), this.entryOf(to)];
    return [
      ...(isOwn(from) ? [] : betweenSpaces(from, start as Anchor)),
      ...this.config.between(start.name, end.name),
      ...(isOwn(to) ? [] : betweenSpaces(end as Anchor, to)),
    ];
  }

  /** The linear space whose primaries are surest: the role that is meant for this, or else one with a known id. */
  linearAnchor(): (StatedSpace & { readonly name: string }) | undefined {
    const interchange = this.config.findSpace("aces_interchange");
    if (interchange) return { name: interchange.name, ...spaceOfId("lin_ap0_scene")! };
    return this.known().find(({ curve }) => curve.kind === "linear");
  }

  /** The working space comes first. */
  private known(): (StatedSpace & { readonly name: string })[] {
    const spaces = [this.working, ...this.menus.spaces.map(({ name }) => this.config.findSpace(name)!)];
    return spaces.flatMap((space) => {
      const stated = statedSpaceOf(space, this.menus);
      return stated ? [{ name: space.name, ...stated }] : [];
    });
  }

  private entryOf(space: AnySpace): ConfigSpace | Anchor {
    const entry = isOwn(space) ? space : this.anchorFor(space);
    if (entry) return entry;
    const what = space.name === undefined ? "those primaries" : `colour space "${space.name}"`;
    throw new OpError(
      `${this.config.path} has no ${what}, and neither an aces_interchange role nor a space of known primaries ` +
        "by which to reach it. Name one of the config's own spaces",
    );
  }

  private anchorFor(space: ColourSpace): Anchor | undefined {
    const { working, config } = this;
    const isLinear = working.encoding === "scene-linear";
    const light = { name: ((!isLinear && config.findSpace("scene_linear")) || working).name, ...COLOUR_SPACES.linear };
    if (!space.gamut) return light;
    const anchor = this.linearAnchor() ?? this.known().find((each) => isAlike(each, space));
    if (anchor) return anchor;
    const xyz = config.findSpace("cie_xyz_d65_interchange");
    if (xyz) return { name: xyz.name, ...spaceOfId("lin_ciexyzd65_display")! };
    const gamut = this.gamutByCurve(light.name);
    return gamut && { ...light, gamut };
  }

  /** Light that is only a curve away from the config's sRGB has sRGB's primaries, as in Nuke's own config. */
  private gamutByCurve(light: string): Gamut | undefined {
    const srgb = this.config.findSpace("sRGB");
    if (!srgb || srgb.isData || srgb.isNamedTransform) return undefined;
    return this.config.between(light, srgb.name).every(({ kind }) => CURVE_KINDS.test(kind)) ? REC_709 : undefined;
  }
}
