import { decodeData, type StoredData } from "../../comp/data/stored.ts";
import type { CastDescription, TypeReference } from "../../sdk/catalog.ts";
import { OpError } from "../../sdk/errors.ts";
import { hashOf } from "../base/hash.ts";
import { getOrMake } from "../base/recent.ts";
import { share } from "../base/shared-values.ts";
import { blame } from "../bundles/blame.ts";
import { messageOf } from "../bundles/bundle.ts";
import { typeKey } from "../bundles/link-types.ts";
import type { LinkedOp, Registry } from "../bundles/registry.ts";
import { misfitOf } from "./validate.ts";

/** A valid value of one version of a type. It is never handed to a plugin: they get copies. */
export class DataValue {
  private readonly conversions = new Map<string, DataValue>();
  private readonly copies = new Map<LinkedOp, { readonly value: unknown }>();
  private frozenCopy: { readonly value: unknown } | undefined;
  private contentHash: string | undefined;

  constructor(
    private readonly registry: Registry,
    readonly type: TypeReference,
    private readonly value: unknown,
  ) {
    const misfit = misfitOf(registry.type(type).type.schema, value);
    if (misfit) throw new OpError(`the data is not a valid ${typeKey(type)}: ${misfit}`);
  }

  /** From any earlier version that the type can migrate. */
  static migrated(registry: Registry, to: TypeReference, version: number, value: unknown): DataValue {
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
    return new DataValue(registry, to, current);
  }

  get hash(): string {
    this.contentHash ??= hashOf(this.type, this.value);
    return this.contentHash;
  }

  copy(): unknown {
    return structuredClone(this.value);
  }

  /** Frozen. Typed arrays cannot be frozen, so where there are any, each op has its own and can harm no other. */
  valueFor(op: LinkedOp): unknown {
    if (this.frozenCopy) return this.frozenCopy.value;
    return getOrMake(this.copies, op, () => {
      const copy = { value: this.copy() };
      if (share(copy.value, this.hash)) this.frozenCopy = copy;
      return copy;
    }).value;
  }

  upgradedTo(type: TypeReference): DataValue {
    if (type.version === this.type.version) return this;
    const upgrade = (): DataValue => DataValue.migrated(this.registry, type, this.type.version, this.copy());
    return getOrMake(this.conversions, typeKey(type), upgrade);
  }

  castBy(description: CastDescription, consumer: string): DataValue {
    return getOrMake(this.conversions, `${description.bundle} ${typeKey(description.to)}`, () => {
      const { cast, bundle } = this.registry.cast(description);
      try {
        return new DataValue(this.registry, description.to, cast.convert(this.upgradedTo(description.from).copy()));
      } catch (error) {
        throw blame(error, { node: consumer, bundle });
      }
    });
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
