import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeData } from "../comp/data/stored.ts";
import type { CameraSolve, Solution } from "../ops/camera-track/camera-solve.ts";
import {
  type Pose,
  pathError,
  poseOf,
  posesOf,
  slideOf,
  TSUKUBA,
  tsukubaPoses,
  turnError,
} from "../testing/camera-error.ts";
import { DOUBTFUL, SOLVABLE } from "../testing/camera-moves.ts";
import { drawShot, type MadeShot } from "../testing/made-shots.ts";
import { measure, median } from "./measure.ts";
import type { Measurement } from "./measurement.ts";
import { TIMER } from "./needs.ts";
import { table } from "./table.ts";
import { BIPACK } from "./tools/bipack.ts";

const [ALLOWED_PATH, ALLOWED_FOCAL, ALLOWED_TURN, ALLOWED_SECONDS] = [0.005, 0.02, 0.5, 60];
const SIZE = [640, 360] as const;

interface Truth {
  readonly poses: readonly Pose[];
  /** In widths of the picture. */
  readonly focal: number;
}

function track(scratch: string, file: string, first: number, count: number): { seconds: number; solve: CameraSolve } {
  const comp = join(scratch, "camera.bipack");
  const nodes = { Plate: { op: "Read", knobs: { file } }, Track: { op: "CameraTracker", inputs: { in: "Plate" } } };
  writeFileSync(comp, JSON.stringify({ bipack: 1, settings: { first, last: first + count - 1 }, nodes }));
  const { seconds } = measure([...BIPACK, "execute", comp, "Track"]);
  return {
    seconds,
    solve: decodeData(JSON.parse(readFileSync(comp, "utf8")).nodes.Track.knobs.solve.value) as CameraSolve,
  };
}

/** The true camera is given the solved lens, whose own error has a column of its own. */
function usualSlide(
  { points, focal }: Solution,
  poses: readonly Pose[],
  truth: Truth,
  size: readonly [number, number],
): number {
  const [solved, real] = [
    { poses, focal: focal * size[0] },
    { poses: truth.poses, focal: focal * size[0] },
  ];
  const all = Array.from({ length: points.length / 3 }, (_, at) => [...points.subarray(3 * at, 3 * at + 3)]);
  return median(all.filter(([x]) => !Number.isNaN(x)).map((point) => slideOf(point, solved, real, size)));
}

const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;

function judged(
  name: string,
  { seconds, solve }: ReturnType<typeof track>,
  truth: Truth,
): { row: string[]; isSound: boolean } {
  const { solution, tracked } = solve;
  const start = [name, String(tracked.frames.length), seconds.toFixed(1)];
  if (!solution) return { row: [...start, "refused", "", "", "", ""], isSound: false };
  const poses = tracked.frames.map((_, at) => poseOf([...solution.cameras.subarray(12 * at, 12 * at + 12)]));
  const travels = truth.poses.some(({ centre }) => String(centre) !== String(truth.poses[0]!.centre));
  const path = travels ? pathError(poses, truth.poses) : 0;
  const [focal, turn] = [Math.abs(solution.focal / truth.focal - 1), turnError(poses, truth.poses)];
  const slide = travels
    ? usualSlide(solution, poses, truth, [tracked.format.width, tracked.format.height]).toFixed(2)
    : "";
  const isRight = solution.isTripod !== travels && path < ALLOWED_PATH && focal < ALLOWED_FOCAL && turn < ALLOWED_TURN;
  return {
    row: [
      ...start,
      solution.isTripod ? "tripod" : percent(path),
      percent(focal),
      turn.toFixed(3),
      slide,
      String(solution.doubts.length),
    ],
    isSound: isRight && (tracked.frames.length > TSUKUBA.frames || seconds < ALLOWED_SECONDS),
  };
}

const HEADS = [
  "Shot",
  "Frames",
  "Seconds",
  "Worst path error",
  "Focal error",
  "Worst turn error, degrees",
  "Usual slide, pixels",
  "Warnings",
];

export const cameraTracking: Measurement = {
  name: "camera",
  needs: [TIMER, { name: "the corpus's New Tsukuba frames", isMet: () => existsSync(TSUKUBA.folder) }],
  take({ scratch }) {
    const tracked = track(scratch, join(TSUKUBA.folder, "rgb.####.jpg"), 0, TSUKUBA.frames);
    const { row, isSound } = judged("New Tsukuba", tracked, { poses: tsukubaPoses(), focal: TSUKUBA.focal });
    return { text: `camera: CameraTracker, with the focal length unknown\n\n${table(HEADS, [row])}`, isSound };
  },
};

export const cameraMoves: Measurement = {
  name: "camera-moves",
  needs: [TIMER],
  take({ scratch, progress }) {
    function trackMade(name: string, shot: MadeShot): ReturnType<typeof track> {
      progress(`camera-moves: ${name}`);
      return track(scratch, drawShot(shot, scratch, "move", ...SIZE), 1, shot.frames);
    }
    const solved = Object.entries<MadeShot>(SOLVABLE).map(([name, shot]) =>
      judged(name, trackMade(name, shot), { poses: posesOf(shot), focal: shot.camera(0).focal }),
    );
    const said = Object.entries<MadeShot>(DOUBTFUL).map(([name, shot]) => {
      const { failure, solution } = trackMade(name, shot).solve;
      return [
        name,
        solution ? "warned" : "refused",
        (failure ?? solution?.doubts[0]?.message ?? "").split(/\. |:/)[0]!,
      ];
    });
    const tables = [
      table(
        HEADS,
        solved.map(({ row }) => row),
      ),
      table(["Shot", "It is", "Because"], said),
    ];
    return {
      text: `camera-moves: CameraTracker on drawn shots of ${SIZE.join(" × ")}\n\n${tables.join("\n\n")}`,
      isSound: solved.every(({ isSound }) => isSound) && said.every(([, , why]) => why !== ""),
    };
  },
};
