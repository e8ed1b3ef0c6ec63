import { decodeData, type StoredData } from "../../comp/data/stored.ts";
import type { CastDescription, TypeReference } from "../../sdk/catalog.ts";
import type { AtFrame } from "../../sdk/data-type.ts";
import { OpError } from "../../sdk/errors.ts";
import { hashOf } from "../base/hash.ts";
import { getOrMake } from "../base/recent.ts";
import { share } from "../base/shared-values.ts";
import { blame } from "../bundles/blame.ts";
import { messageOf } from "../bundles/bundle.ts";
import { typeKey } from "../bundles/link-types.ts";
import type { LinkedOp, Registry } from "../bundles/registry.ts";
import type { Recipe } from "../graph/image.ts";
import { imagesIn, mapImages } from "./held-images.ts";
import { Moments } from "./moments.ts";
import { misfitOf } from "./validate.ts";

const copyKeeping = (images: readonly Recipe[], value: unknown): unknown =>
  images.length > 0 ? mapImages(value, (image) => image) : structuredClone(value);

/** A valid value of one version of a type. It is never handed to a plugin: they get copies. */
export class DataValue {
  private readonly conversions = new Map<string, DataValue>();
  private readonly copies = new Map<LinkedOp, { readonly value: unknown }>();
  private frozenCopy: { readonly value: unknown } | undefined;
  private takenApart: Moments | undefined;
  private contentHash: string | undefined;

  constructor(
    private readonly registry: Registry,
    readonly type: TypeReference,
    private readonly value: unknown,
    readonly images: readonly Recipe[] = [],
  ) {
    const misfit = misfitOf(registry.type(type).type.schema, value);
    if (misfit) throw new OpError(`the data is not a valid ${typeKey(type)}: ${misfit}`);
  }

  /** Of what a plugin's hook gave, which the plugin may go on to change. */
  static copyOf(registry: Registry, type: TypeReference, value: unknown): DataValue {
    const images = imagesIn(value);
    return new DataValue(registry, type, copyKeeping(images, value), images);
  }

  /** For a type with a timeline. */
  static ofMoments(registry: Registry, type: TypeReference, moments: readonly AtFrame<unknown>[]): DataValue {
    return DataValue.copyOf(registry, type, registry.type(type).type.timeline!.join(moments));
  }

  /** From any earlier version that the type can migrate. */
  static migrated(
    registry: Registry,
    to: TypeReference,
    version: number,
    value: unknown,
    hasImages = false,
  ): DataValue {
    const { migrations } = registry.type(to).type;
    let current = value;
    if (version > to.version) throw new OpError(`the data is version ${version}, newer than ${typeKey(to)}`);
    for (let from = version; from < to.version; from++) {
      const migrate = migrations?.[from];
      if (!migrate) throw new OpError(`${typeKey(to)} has no migration from version ${from}`);
      try {
        current = migrate(current as never);
      } catch (error) {
        throw new OpError(`migrating ${to.id} from version ${from} failed: ${messageOf(error)}`);
      }
    }
    return new DataValue(registry, to, current, hasImages ? imagesIn(current) : []);
  }

  /** It leaves out the pixels of any images, which the nodes that made them stand for. */
  get hash(): string {
    const { essence = (value: unknown): unknown => value } = this.registry.type(this.type).type;
    this.contentHash ??= hashOf(this.type, essence(this.withoutPixels()));
    return this.contentHash;
  }

  /** Undefined if the type has no timeline. */
  get moments(): Moments | undefined {
    const { timeline } = this.registry.type(this.type).type;
    this.takenApart ??= timeline && new Moments(timeline, this.copy());
    return this.takenApart;
  }

  covers(frame: number): boolean {
    return !this.moments || this.moments.find(frame) !== undefined;
  }

  /** A copy, for a type with a timeline. */
  momentAt(frame: number): unknown {
    const found = this.moments!.at(frame);
    if (!found) throw new OpError(`its ${this.type.id} holds no frames`);
    return copyKeeping(this.images, found.moment);
  }

  withMoments(moments: readonly AtFrame<unknown>[]): DataValue {
    return DataValue.ofMoments(this.registry, this.type, moments);
  }

  copy(): unknown {
    return copyKeeping(this.images, this.value);
  }

  /** A copy that can leave this thread: each image is only described. */
  plainCopy(): unknown {
    return this.images.length > 0 ? this.withoutPixels() : this.copy();
  }

  /** Frozen. Typed arrays cannot be frozen, so where there are any, each op has its own and can harm no other. */
  valueFor(op: LinkedOp): unknown {
    if (this.images.length > 0) return this.copy();
    if (this.frozenCopy) return this.frozenCopy.value;
    return getOrMake(this.copies, op, () => {
      const copy = { value: this.copy() };
      if (share(copy.value, this.hash)) this.frozenCopy = copy;
      return copy;
    }).value;
  }

  upgradedTo(type: TypeReference): DataValue {
    if (type.version === this.type.version) return this;
    const upgrade = (): DataValue =>
      DataValue.migrated(this.registry, type, this.type.version, this.copy(), this.images.length > 0);
    return getOrMake(this.conversions, typeKey(type), upgrade);
  }

  castBy(description: CastDescription, consumer: string): DataValue {
    return getOrMake(this.conversions, `${description.bundle} ${typeKey(description.to)}`, () => {
      const { cast, bundle } = this.registry.cast(description);
      try {
        const value = cast.convert(this.upgradedTo(description.from).copy());
        return new DataValue(this.registry, description.to, value, imagesIn(value));
      } catch (error) {
        throw blame(error, { node: consumer, bundle });
      }
    });
  }

  private withoutPixels(): unknown {
    return this.images.length > 0 ? mapImages(this.value, (image) => image.info()) : this.value;
  }
}

const loaded = new WeakMap<Registry, WeakMap<StoredData, DataValue>>();

/** What a data knob holds, as the version that its op declares. An edit elsewhere in the comp does not load it again. */
export function loadStored(registry: Registry, stored: StoredData, type: TypeReference): DataValue {
  const load = (): DataValue => DataValue.migrated(registry, type, stored.version, decodeData(stored.value));
  return getOrMake(
    getOrMake(loaded, registry, () => new WeakMap()),
    stored,
    load,
  );
}
