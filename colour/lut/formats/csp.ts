import { triple } from "../../gamut.ts";
import type { Operation, Operations } from "../../operations/operation.ts";
import { Lines } from "../lines.ts";
import { type Axis, type Curves, curvesOf, LARGEST_CUBE, LONGEST_CURVE, pointsOf, unitAxes, unitAxis } from "../lut.ts";
import { cubeOperation, curvesOperation } from "../operations.ts";

/** A pre-LUT's points are unevenly spaced, so its spline is sampled this many times, as in OpenColorIO. */
const SPLINE_SAMPLES = 65_536;

/** A cubic through the points, whose slope at each is that between its neighbours. The end spans are parabolas. */
function splineAt(x: number, span: number, inputs: readonly number[], outputs: readonly number[]): number {
  const width = inputs[span + 1]! - inputs[span]!;
  const rise = outputs[span + 1]! - outputs[span]!;
  const slopeAt = (point: number): number =>
    (width * (outputs[point + 1]! - outputs[point - 1]!)) / (inputs[point + 1]! - inputs[point - 1]!);
  const start = span > 0 ? slopeAt(span) : 2 * rise - slopeAt(span + 1);
  const end = span < inputs.length - 2 ? slopeAt(span + 1) : 2 * rise - start;
  const t = (x - inputs[span]!) / width;
  return outputs[span]! + t * (start + t * (3 * rise - 2 * start - end + t * (start + end - 2 * rise)));
}

function sampleSpline(inputs: readonly number[], outputs: readonly number[]): Float32Array {
  const step = (inputs.at(-1)! - inputs[0]!) / (SPLINE_SAMPLES - 1);
  const samples = new Float32Array(SPLINE_SAMPLES);
  for (let index = 0, span = 0; index < SPLINE_SAMPLES; index++) {
    const x = inputs[0]! + index * step;
    while (span < inputs.length - 2 && x > inputs[span + 1]!) span++;
    samples[index] = splineAt(x, span, inputs, outputs);
  }
  return samples;
}

function readPreLutChannel(lines: Lines): { axis: Axis; table: Float32Array } {
  // A count of 0 stands for no curve.
  if (lines.take("0")) return { axis: unitAxis(2), table: Float32Array.of(0, 1) };
  const count = lines.sizes(1, LONGEST_CURVE)[0]!;
  const inputs = lines.numbers(count, (values) =>
    values.every((value, index) => index === 0 || value > values[index - 1]!)
      ? undefined
      : "a pre-LUT's inputs must rise",
  );
  const outputs = lines.numbers(count);
  const table = count === 2 ? Float32Array.from(outputs) : sampleSpline(inputs, outputs);
  return { axis: { low: inputs[0]!, high: inputs.at(-1)!, size: table.length }, table };
}

function readPreLut(lines: Lines): Curves {
  const channels = triple(() => readPreLutChannel(lines));
  return { axes: triple((index) => channels[index].axis), tables: triple((index) => channels[index].table) };
}

function skipMetadata(lines: Lines): void {
  if (!lines.take("BEGIN METADATA")) return;
  while (!lines.take("END METADATA")) {
    if (lines.isAtEnd) throw lines.expected('"END METADATA"');
    lines.advance();
  }
}

function readCurves(lines: Lines): Operation {
  const size = lines.sizes(1, LONGEST_CURVE)[0]!;
  return curvesOperation(curvesOf(unitAxes(size), lines.rows(size, 3)));
}

function readCube(lines: Lines): Operation {
  const sizes = lines.sizes(3, LARGEST_CUBE);
  const axes = triple((channel) => unitAxis(sizes[channel]!));
  return cubeOperation({ cube: { axes, table: lines.rows(pointsOf(axes), 3) } });
}

/** cineSpace's .csp: a pre-LUT for each channel, and then a 1D or 3D table. */
export function parseCsp(text: string): Operations {
  const lines = new Lines(text);
  if (!lines.take("CSPLUTV100")) throw lines.expected('"CSPLUTV100"');
  const isCube = lines.take("3D");
  if (!isCube && !lines.take("1D")) throw lines.expected('"1D" or "3D"');
  skipMetadata(lines);
  const operations = [curvesOperation(readPreLut(lines)), (isCube ? readCube : readCurves)(lines)];
  lines.end();
  return operations;
}
