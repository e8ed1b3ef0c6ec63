import type { CastDescription, Catalog, OpDescription, TypeReference } from "../../sdk/catalog.ts";

/** Data that an op has: in a data knob or, with no `knob`, derived. */
export interface Offer {
  readonly knob?: string;
  readonly offered: TypeReference;
}

export interface Match extends Offer {
  readonly cast?: CastDescription;
}

export function offersOf(op: OpDescription): Offer[] {
  const stored = Object.entries(op.knobs).flatMap(([knob, { type }]) => (type ? [{ knob, offered: type }] : []));
  return op.derives ? [...stored, { offered: op.derives }] : stored;
}

/** Whether a value of one type is of the other, or can be migrated up to it. */
export function canMigrate(catalog: Catalog, from: TypeReference, to: TypeReference): boolean {
  if (from.id !== to.id || from.version > to.version) return false;
  const declared = catalog.types.find(({ id, version }) => id === to.id && version === to.version);
  return from.version >= (declared?.oldestVersion ?? to.version);
}

function migrationSteps({ offered, cast }: Match, want: TypeReference): number {
  return want.version - offered.version + (cast ? cast.from.version - cast.to.version : 0);
}

/** The best ways to meet `want`: the type itself before a cast, then the fewest migrations. Several are a tie. */
export function bestMatches(catalog: Catalog, offers: readonly Offer[], want: TypeReference): Match[] {
  const direct = offers.filter(({ offered }) => canMigrate(catalog, offered, want));
  const casts = catalog.casts.filter((cast) => canMigrate(catalog, cast.to, want));
  const castsOf = (offer: Offer): Match[] =>
    casts.filter((cast) => canMigrate(catalog, offer.offered, cast.from)).map((cast) => ({ ...offer, cast }));
  const matches = direct.length > 0 ? direct : offers.flatMap(castsOf);
  const fewest = Math.min(...matches.map((match) => migrationSteps(match, want)));
  return matches.filter((match) => migrationSteps(match, want) === fewest);
}

export function describeMatch({ knob, offered, cast }: Match): string {
  const source = knob === undefined ? `the ${offered.id} that it derives` : `the ${offered.id} in its knob ${knob}`;
  return cast ? `${source}, cast by the bundle "${cast.bundle}"` : source;
}

/** Why a version of a type is no use where another is wanted. */
export function describeVersionGap(offered: TypeReference, want: TypeReference): string {
  const gap = offered.version > want.version ? "is newer than" : "has no migration to";
  return `version ${offered.version} of ${offered.id}, which ${gap} version ${want.version}`;
}
