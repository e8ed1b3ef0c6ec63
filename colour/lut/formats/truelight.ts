import { triple } from "../../gamut.ts";
import type { Operation, Operations } from "../../operations/operation.ts";
import { Lines } from "../lines.ts";
import { curvesOf, LARGEST_CUBE, LONGEST_CURVE, pointsOf, unitAxes, unitAxis } from "../lut.ts";
import { cubeOperation, curvesOperation } from "../operations.ts";
import { Malformed } from "../text-file.ts";

/** The format's keywords follow a `#`, as its comments do. */
const KEYWORD_MARK =
  /^[ \t]*#[ \t]*(?=(Truelight[ \t]+Cube|lutLength|[io]Dims|width|InputLUT|Cube|end)\b([-+.\d \t]|v\d)*$)/gim;

/** FilmLight's .cub: a 1D table, a 3D table, or one and then the other. */
export function parseTruelight(text: string): Operations {
  const lines = new Lines(text.replace(KEYWORD_MARK, ""));
  if (!lines.keyword?.startsWith("TRUELIGHT")) throw lines.expected('"# Truelight Cube"');
  lines.advance();
  let length: number | undefined;
  let sizes: number[] | undefined;
  while (lines.keyword !== "INPUTLUT" && lines.keyword !== "CUBE") {
    if (lines.keyword === "LUTLENGTH") [length] = lines.sizes(1, LONGEST_CURVE);
    else if (lines.keyword === "WIDTH") sizes = lines.sizes(3, LARGEST_CUBE);
    else if (!lines.take("IDIMS 3") && !lines.take("ODIMS 3"))
      throw lines.expected("lutLength, width, iDims 3, oDims 3, InputLUT or Cube");
  }

  const operations: Operation[] = [];
  if (lines.take("INPUTLUT")) {
    if (!length) throw new Malformed("its header has no lutLength");
    // Before a cube, the 1D table gives places in it, counted in points.
    const rows = lines.rows(length, 3).map((place, index) => (sizes ? place / (sizes[index % 3]! - 1) : place));
    operations.push(curvesOperation(curvesOf(unitAxes(length), rows)));
  }
  if (sizes) {
    if (!lines.take("CUBE")) throw lines.expected('"# Cube"');
    const axes = triple((channel) => unitAxis(sizes[channel]!));
    operations.push(cubeOperation({ cube: { axes, table: lines.rows(pointsOf(axes), 3) } }));
  } else if (lines.keyword === "CUBE") throw new Malformed("its header has no width");
  // Truelight writes the profile that made the cube after this mark.
  if (!lines.take("END")) lines.end();
  return operations;
}
