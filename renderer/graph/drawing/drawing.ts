import { type Comp, type CompNode, own } from "../../../comp/document/document.ts";

import { positionOf } from "../../../comp/edits/positions.ts";
import { isSameJson } from "../../../comp/edits/update.ts";
import { sourceInScope } from "../../../comp/groups/index.ts";
import type { Catalog } from "../../../sdk/catalog.ts";
import { faceOf } from "./face.ts";
import type { Point } from "./geometry.ts";
import { type Body, type Port, placePorts } from "./ports.ts";

export interface Shape extends Body {
  readonly ports: readonly Port[];
}

/** Where everything in a scope is. A shape is the same object until it looks different, and so is the whole. */
export type Drawing = ReadonlyMap<string, Shape>;

interface Drawn {
  readonly node: CompNode;
  readonly body: Body;
  sources?: readonly (Body | undefined)[];
  inputs?: CompNode["inputs"];
  shape?: Shape;
}

/** Draws one scope after another, and works out again only what has changed. */
export class Draughtsman {
  private drawn = new Map<string, Drawn>();
  private drawing: Drawing = new Map();
  private catalog: Catalog | undefined;

  /** Every node must have a position. */
  draw(scope: Comp, catalog: Catalog): Drawing {
    const before = catalog === this.catalog ? this.drawn : new Map<string, Drawn>();

    this.catalog = catalog;
    this.drawn = new Map();
    for (const [name, node] of Object.entries(scope.nodes)) {
      this.drawn.set(name, this.drawBody(name, node, positionOf(scope, name)!, before.get(name)));
    }
    const shapes = Array.from(this.drawn.values(), (drawn) => this.drawPorts(drawn));
    if (shapes.length !== this.drawing.size || shapes.some((shape) => this.drawing.get(shape.name) !== shape)) {
      this.drawing = new Map(shapes.map((shape) => [shape.name, shape]));
    }
    return this.drawing;
  }

  private drawBody(name: string, node: CompNode, [x, y]: Point, before: Drawn | undefined): Drawn {
    const fresh = before?.node === node ? before.body.face : faceOf(name, node, this.catalog!);
    const face = before && isSameJson(before.body.face, fresh) ? before.body.face : fresh;
    if (before?.body.face === face && before.body.position[0] === x && before.body.position[1] === y) {
      return before.node === node ? before : { ...before, node };
    }
    const box = { ...face.box, x: x + face.box.x, y: y + face.box.y };
    return { node, body: { name, face, position: [x, y], box } };
  }

  private drawPorts(drawn: Drawn): Shape {
    const sources = drawn.body.face.ports.map(({ name }) => {
      const source = own(drawn.node.inputs, name);
      return source === undefined ? undefined : this.drawn.get(sourceInScope(source))?.body;
    });
    if (
      !drawn.shape ||
      sources.some((source, index) => source !== drawn.sources![index]) ||
      drawn.inputs !== drawn.node.inputs
    ) {
      drawn.inputs = drawn.node.inputs;
      drawn.sources = sources;
      drawn.shape = { ...drawn.body, ports: placePorts(drawn.body, drawn.inputs, sources) };
    }
    return drawn.shape;
  }
}
