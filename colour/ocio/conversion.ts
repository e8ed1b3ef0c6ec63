import { quoted } from "../lut/lines.ts";
import { Malformed } from "../lut/text-file.ts";
import { inverted, type Operation, type Operations } from "../operations/operation.ts";
import type { ViewRequest } from "./config.ts";
import { MissingFile } from "./context.ts";
import type { Definition, Reference, Space, TwoWay, View } from "./definition.ts";
import { type Field, Fields } from "./fields.ts";
import { fileOperations, type Reading } from "./file-transform.ts";
import { type LookStep, parseLooks } from "./lists.ts";
import { lookNamed, spaceNamed, spaceOrTransformNamed, UnknownName, viewNamed } from "./lookup.ts";
import { selfContainedOperations } from "./transforms/index.ts";

const DEEPEST_NESTING = 64;
/** Transforms that each use the next one twice would otherwise double the work at every level. */
const MOST_STEPS = 2000;

/** Keeping these keeps their params the same objects, which are prepared and hashed only once. */
const selfContained = new WeakMap<Fields, Operations>();

interface ViewOptions {
  readonly isInverse: boolean;
  /** Data spaces convert nothing, unless a transform turns this off. */
  readonly bypassesData?: boolean;
}

/** Gathers the operations of one conversion, by following the config's transforms. */
export class Conversion {
  readonly operations: Operation[] = [];
  /** What is being followed, the outermost first. */
  private readonly open: { readonly owner: TwoWay; readonly isInverse: boolean }[] = [];
  private depth = 0;
  private steps = 0;

  constructor(
    private readonly definition: Definition,
    private readonly reading: Reading,
    private readonly warn: (message: string) => void,
  ) {}

  between(from: Space, to: Space, bypassesData = true): void {
    if (from.isNamedTransform || to.isNamedTransform) {
      if (from.isNamedTransform) this.follow(from, false);
      if (to.isNamedTransform) this.follow(to, true);
      return;
    }
    const areEqual = from === to || (from.equalityGroup !== "" && from.equalityGroup === to.equalityGroup);
    if (areEqual || (bypassesData && (from.isData || to.isData))) return;
    this.follow(from, true);
    this.changeReference(from.reference, to.reference);
    this.follow(to, false);
  }

  throughLooks(from: Space, looks: string, to: Space, isInverse: boolean): void {
    this.between(this.applyLooks(from, looks, isInverse), to);
  }

  /** From `space` to the view, or back to it. */
  throughView(space: Space, request: ViewRequest, { isInverse, bypassesData = true }: ViewOptions): void {
    const view = viewNamed(this.definition, request);
    const find = view.viewTransform === undefined ? spaceOrTransformNamed : spaceNamed;
    const shown = find(this.definition, view.space, `, for the view ${JSON.stringify(view.name)}`);
    if (bypassesData && (space.isData || shown.isData)) return;
    const looks = request.looks ?? view.looks;
    const start = this.operations.length;
    const afterLooks = this.applyLooks(space, looks, false);
    // Going back, the looks were run only to learn which space they end in.
    if (isInverse) this.operations.length = start;
    this.renderView(afterLooks, view, shown, { isInverse, bypassesData });
    if (isInverse) this.between(this.applyLooks(afterLooks, looks, true), space, bypassesData);
  }

  /** The part of a view that comes after its looks. */
  private renderView(space: Space, view: View, shown: Space, options: Required<ViewOptions>): void {
    const { isInverse, bypassesData } = options;
    if (shown.isNamedTransform) this.follow(shown, isInverse);
    else if (view.viewTransform === undefined)
      this.between(isInverse ? shown : space, isInverse ? space : shown, bypassesData);
    else {
      const transform = this.definition.viewTransforms.get(view.viewTransform);
      const named = this.definition.spaces.get(view.viewTransform);
      if (!transform && !named?.isNamedTransform)
        throw new UnknownName(
          `has no view transform ${JSON.stringify(view.viewTransform)}, for the view "${view.name}"`,
        );
      // A named transform takes the values as they come, and not from a reference space.
      const references = transform && [space.reference, transform.reference];
      const stages = [
        () => references && !(bypassesData && space.isData) && this.follow(space, !isInverse),
        () => references && this.changeReference(references[Number(isInverse)]!, references[Number(!isInverse)]!),
        () => this.follow(transform ?? named!, isInverse),
        () => this.follow(shown, isInverse),
      ];
      for (const stage of isInverse ? stages.reverse() : stages) stage();
    }
  }

  private changeReference(from: Reference, to: Reference): void {
    if (from === to) return;
    const { defaultViewTransform } = this.definition;
    if (!defaultViewTransform) throw new UnknownName("has no view transform to link its scene and display spaces");
    this.follow(defaultViewTransform, from === "display");
  }

  /** Takes the first alternative whose files are all there, and gives the space that it ends in. */
  private applyLooks(from: Space, looks: string, isInverse: boolean): Space {
    const start = this.operations.length;
    let firstFault: unknown;
    for (const alternative of parseLooks(looks, isInverse)) {
      try {
        return alternative.reduce((space, step) => this.applyLook(space, step), from);
      } catch (error) {
        if (!(error instanceof MissingFile)) throw error;
        firstFault ??= error;
        this.operations.length = start;
      }
    }
    throw firstFault;
  }

  private applyLook(from: Space, { name, isInverse }: LookStep): Space {
    const look = lookNamed(this.definition, name);
    const space = spaceNamed(this.definition, look.processSpace, `, for the look ${JSON.stringify(look.name)}`);
    this.between(from, space);
    this.follow(look, isInverse);
    return space;
  }

  private follow(owner: TwoWay, isInverse: boolean): void {
    this.countStep(this.open[0]?.owner ?? owner);
    const [own, opposite] = isInverse ? [owner.inverse, owner.forward] : [owner.forward, owner.inverse];
    const transform = own ?? opposite;
    if (transform === undefined && owner.source.tag === "NamedTransform")
      throw owner.source.fault("it has no transform");
    if (transform === undefined) return;
    const start = this.open.findIndex((each) => each.owner === owner && each.isInverse === isInverse);
    if (start >= 0) {
      const circle = [...this.open.slice(start), { owner }].map((each) => quoted(each.owner.name));
      throw owner.source.fault(`these refer to each other in a circle: ${circle.join(" → ")}`);
    }
    this.open.push({ owner, isInverse });
    try {
      this.transform(transform, owner.source, own === undefined);
    } finally {
      this.open.pop();
    }
  }

  private transform(fields: Field, parent: Fields, isInverse: boolean): void {
    if (!(fields instanceof Fields) || fields.tag === "")
      throw parent.fault("a transform must start with its type, such as !<MatrixTransform>");
    if (this.depth >= DEEPEST_NESTING)
      throw fields.fault(`transforms are nested over ${DEEPEST_NESTING} deep, the limit`);
    this.countStep(this.open[0]!.owner);
    this.depth++;
    try {
      this.transformOfItsType(fields, isInverse);
    } catch (error) {
      throw error instanceof UnknownName ? fields.fault(`the config ${error.message}`) : error;
    } finally {
      this.depth--;
    }
    for (const warning of fields.ignoredKeys()) this.warn(warning);
  }

  private transformOfItsType(fields: Fields, isAskedInverse: boolean): void {
    const { definition, reading } = this;
    const { context } = reading;
    const isInverse = isAskedInverse !== (fields.choice("direction", ["forward", "inverse"]) === "inverse");
    const inOrder = <T>(items: readonly T[]): readonly T[] => (isInverse ? items.toReversed() : items);
    const ends = (): readonly string[] => inOrder(["src", "dst"]).map((key) => fields.needed(key));
    switch (fields.tag) {
      case "GroupTransform":
        for (const child of inOrder(fields.list("children") ?? [])) this.transform(child, fields, isInverse);
        break;
      case "ColorSpaceTransform": {
        const names = ends().map((name) => context.expand(name));
        const [from, to] = names.map((name) => spaceOrTransformNamed(definition, name, context.unsetIn(name)));
        this.between(from!, to!, fields.flag("data_bypass"));
        break;
      }
      case "LookTransform": {
        const [from, to] = ends().map((name) => spaceNamed(definition, name));
        this.throughLooks(from!, fields.text("looks") ?? "", to!, isInverse);
        break;
      }
      case "DisplayViewTransform": {
        const looks = fields.flag("looks_bypass") ? "" : undefined;
        const request = { display: fields.needed("display"), view: fields.needed("view"), looks };
        const options = { isInverse, bypassesData: fields.flag("data_bypass") };
        this.throughView(spaceNamed(definition, fields.needed("src")), request, options);
        break;
      }
      case "FileTransform":
        this.add(fileOperations(fields, definition.version, reading), isInverse);
        break;
      default:
        if (!selfContained.has(fields)) selfContained.set(fields, selfContainedOperations(fields, definition.version));
        this.add(selfContained.get(fields)!, isAskedInverse);
    }
  }

  private countStep(outermost: TwoWay): void {
    if (++this.steps + this.operations.length > MOST_STEPS)
      throw new Malformed(`the conversion through ${quoted(outermost.name)} has over ${MOST_STEPS} steps, the limit`);
  }

  private add(operations: Operations, isInverse: boolean): void {
    for (const operation of isInverse ? inverted(operations) : operations) this.operations.push(operation);
  }
}
