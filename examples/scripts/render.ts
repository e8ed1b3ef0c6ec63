// bipack run render.ts COMP
import { JobError, openComp } from "bipack/api";

const comp = await openComp(process.argv[2]!);
try {
  const files = await comp.render({
    changed: true,
    signal: AbortSignal.timeout(3_600_000),
    onProgress: ({ done, total }) => console.log(`${done} of ${total}`),
  });
  const { node, frame } = files.toSorted((a, b) => b.frame - a.frame)[0]!;
  const { R } = await comp.node(node).pixel([0, 0], { frame });
  console.log(`Frame ${frame} starts with a red of ${R}`);
} catch (error) {
  if (!(error instanceof JobError)) throw error;
  for (const { node, frame, message } of error.problems) console.error(node, frame, message);
  process.exitCode = 1;
} finally {
  await comp.close();
}
