import fc from "fast-check";
import { expect, test } from "vitest";
import { CompError } from "../comp/problems/problem.ts";
import { validateComp } from "../comp/validate/validate.ts";
import { useNuke } from "../testing/nuke.ts";
import { importNuke } from "./import.ts";

const { engine } = useNuke();

const WORDS = `Root { format "64 48 0 0 64 48 1 small" first_frame 1 last_frame 9 }
Read { file a.%04d.exr first 1 last 9 frame_mode offset frame 2 name Plate }
set N1 [stack 0]
Roto { curves {{{v 1} {n {layer Root {curvegroup Box 512 bezier {{cc {p {0 0} {1 2} {0 0} }} idem} {a opc 1 }}}}}} }
Group { name G addUserKnob {7 k R 0 1 } k {{curve x1 0 x9 2 }} addUserKnob {41 v T Soft.size } }
Input { }
Blur { size {{parent.k * 2 }} name Soft }
Expression { temp_name0 t temp_expr0 r expr0 "t ** 2" }
Output { }
end_group
push $N1
Matrix { matrix { {0 1 0} {1 1 1} {0 1 0} } }
ColorLookup { lut {master {curve 0 1 } } }
Shuffle2 { mappings "1 rgba.red 0 0 rgba.blue 0 2" }
Reformat { type "to box" box_width 20 }
Merge2 { inputs 2 output rgb }
Write { file a.mov mov64_codec h264 }`.split(/( |\n)/);

test("an altered script gives a comp that opens, or an error that names the file", async () => {
  const { catalog } = await engine();
  const faultsOf = (words) => {
    const { comp } = importNuke(words.join(""), catalog, { file: "shot.nk" });
    return validateComp(comp, catalog).filter(({ severity, knob }) => severity === "error" && knob);
  };
  expect(faultsOf(WORDS)).toEqual([]);

  const word = fc.constantFrom(...WORDS, "", "{}", '""', "-1", "1e99", "nan", "{{}}", "[x]", "constructor");
  const edits = fc.array(fc.tuple(fc.nat(WORDS.length >> 1), word), { minLength: 1, maxLength: 3 });
  const property = fc.property(edits, (changes) => {
    try {
      expect(faultsOf(changes.reduce((words, [at, put]) => words.toSpliced(2 * at, 1, put), WORDS))).toEqual([]);
    } catch (error) {
      if (!(error instanceof CompError)) throw error;
      expect(error.problems).toMatchObject([{ file: "shot.nk" }]);
    }
  });
  fc.assert(property, { seed: 10, numRuns: 300 });
});
