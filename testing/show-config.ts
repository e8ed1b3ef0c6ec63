import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** A grade that multiplies by `gain`. */
export function saveGain(file: string, gain: number): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${gain} 0 0 0\n0 ${gain} 0 0\n0 0 ${gain} 0\n`);
}

const gain = (by: number): string => `!<MatrixTransform> {matrix: [${by},0,0,0, 0,${by},0,0, 0,0,${by},0, 0,0,0,1]}`;

/** Its spaces are simple multiples of the working space, so that results can be worked out by hand. */
export const SHOW_CONFIG = `ocio_profile_version: 2.5
environment: {SHOT: a, GRADES: ../grades}
search_path: $GRADES/$SHOT
luma: [0.5, 0.25, 0.25]
roles: {scene_linear: work, compositing_log: halved}
file_rules:
  - !<Rule> {name: Scans, colorspace: halved, pattern: "*/scans/*", extension: "*"}
  - !<Rule> {name: Default, colorspace: tenth}
displays:
  Desk:
    - !<View> {name: Plain, colorspace: halved}
    - !<View> {name: Graded, colorspace: halved, looks: shot}
  Cinema:
    - !<View> {name: Dim, colorspace: tenth}
looks:
  - !<Look> {name: shot, process_space: work, transform: !<FileTransform> {src: grade.spimtx}}
colorspaces:
  - !<ColorSpace> {name: work, interop_id: lin_ap1_scene, encoding: scene-linear}
  - !<ColorSpace> {name: halved, aliases: [half], from_scene_reference: ${gain(0.5)}}
  - !<ColorSpace> {name: tenth, from_scene_reference: ${gain(0.1)}}
  - !<ColorSpace> {name: camera, interop_id: "show:camera", from_scene_reference: ${gain(0.25)}}
  - !<ColorSpace> {name: numbers, isdata: true}
`;

/** Saves `root/colour/show.ocio`, with grades that multiply shot a by 2 and shot b by 3. */
export function saveShowConfig(root: string, text: string = SHOW_CONFIG): string {
  const path = join(root, "colour", "show.ocio");
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  saveGain(join(root, "grades", "a", "grade.spimtx"), 2);
  saveGain(join(root, "grades", "b", "grade.spimtx"), 3);
  return path;
}
