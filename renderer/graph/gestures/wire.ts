import { checkWire } from "../../../comp/data/casting.ts";
import type { Comp } from "../../../comp/document/document.ts";
import { upstreamOf } from "../../../comp/document/graph.ts";
import { freePortFor } from "../../../comp/edits/create.ts";
import { connect, disconnect } from "../../../comp/edits/index.ts";
import { downstreamOf, type Inlet, wantsData } from "../../../comp/edits/wiring.ts";
import { editScope, sourceInScope } from "../../../comp/groups/index.ts";
import { describeProblem } from "../../../comp/problems/problem.ts";
import { getCatalog, getComp } from "../../store/index.ts";
import { toast } from "../../ui/index.ts";
import { getZoom, paneRect } from "../camera.ts";
import { contains, type Point } from "../drawing/geometry.ts";
import { hitTest, isWirable } from "../drawing/hit.ts";
import { gripOf, outputOf } from "../drawing/ports.ts";
import { getDrawing } from "../drawing/store.ts";
import { editGraph, getGroup, getScope, pathOf } from "../scope.ts";
import { searchOpsFor } from "../search/search-ops.ts";
import { useGraph, type WireEnd } from "../state.ts";
import { type Drag, pointOf } from "./drag.ts";

interface Wire extends Inlet {
  readonly source: string;
}

function wireBetween(fixed: WireEnd, loose: WireEnd): Wire {
  const [output, input] = fixed.port === undefined ? [fixed, loose] : [loose, fixed];
  return { source: output.node, node: input.node, port: input.port! };
}

function refusalOf(scope: Comp, { source, node, port }: Wire): string | undefined {
  const problem = checkWire(
    editScope(getComp(), getGroup(), () => scope),
    getCatalog(),
    pathOf(source),
    pathOf(node),
    port,
  );
  return problem && describeProblem(problem);
}

/** Every port in view asks this, so the search for cycles is made once for them all. */
function judge(scope: Comp, fixed: WireEnd): (end: WireEnd) => boolean {
  const wouldLoop = new Set((fixed.port === undefined ? upstreamOf : downstreamOf)(scope, [sourceInScope(fixed.node)]));
  return (end) => {
    if ((end.port === undefined) === (fixed.port === undefined) || wouldLoop.has(end.node)) return false;
    const wire = wireBetween(fixed, end);
    return !wantsData(scope, getCatalog(), wire) || refusalOf(scope, wire) === undefined;
  };
}

/** The end that the pointer means. Over a node's body, that is its output or its first free input. */
function endAt(scope: Comp, fixed: WireEnd, at: Point): WireEnd | undefined {
  const hit = hitTest(getDrawing(), at, getZoom());
  if (!hit || hit.kind === "wire" || !isWirable(hit.shape)) return undefined;
  const { name: node, ports } = hit.shape;
  if (fixed.port !== undefined) return { node };
  if (hit.kind === "input") return { node, port: hit.port.name };
  return { node, port: freePortFor(scope, getCatalog(), fixed.node, node) ?? ports[0]?.name ?? "in" };
}

function pointAt({ node, port }: WireEnd): Point | undefined {
  const shape = getDrawing().get(sourceInScope(node));
  if (port === undefined) return shape && outputOf(shape);
  const found = shape?.ports.find(({ name }) => name === port);
  return found && gripOf(found);
}

/** Drags the loose end of a new wire, or of the wire that was `lifted` off an input. */
export function wireDrag(fixed: WireEnd, lifted?: Inlet): Drag {
  const lift = (scope: Comp): Comp => (lifted ? disconnect(scope, lifted.node, lifted.port) : scope);
  const scope = lift(getScope());
  return {
    move(at, event) {
      if (!useGraph.getState().looseWire) {
        useGraph.setState({ preview: lift, looseWire: { fixed, accepts: judge(scope, fixed) } });
      }
      const end = endAt(scope, fixed, at);
      const isAway = end !== undefined && end.node !== fixed.node;
      const refusal = isAway ? refusalOf(scope, wireBetween(fixed, end)) : undefined;
      const [held, loose] = [pointAt(fixed) ?? at, (isAway && !refusal && pointAt(end)) || at];
      useGraph.setState({
        looseLine: fixed.port === undefined ? [held, loose] : [loose, held],
        hint: refusal ? { at: pointOf(event), text: refusal, isRefusal: true } : null,
      });
    },
    drop(at, event) {
      // The ports are found where the artist saw them: with the wire lifted.
      useGraph.setState({ preview: lift });
      const end = endAt(scope, fixed, at);
      useGraph.setState({ preview: null });
      if (!contains(paneRect(), pointOf(event)) || end?.node === fixed.node) return;
      if (!end) return lifted ? editGraph(`Disconnect ${lifted.node}`, lift) : searchOpsFor(fixed, at);
      const wire = wireBetween(fixed, end);
      const refusal = refusalOf(scope, wire);
      if (refusal) toast(refusal, { level: "warning" });
      else editGraph(`Connect ${wire.node}`, (now) => connect(lift(now), wire.source, wire.node, wire.port));
    },
  };
}
