import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolders } from "../../testing/outside.ts";
import { defaultCacheBytes, defaultThreads } from "./machine.ts";

const folder = temporaryFolders();

function limitsUnder(files) {
  const root = folder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), `${text}\n`);
  }
  return [defaultThreads(root), defaultCacheBytes(root)];
}

test("cgroup 2 limits count at any level, as Slurm sets them on the job and not the task", () => {
  const limits = limitsUnder({
    "proc/self/cgroup": "0::/job/step",
    "sys/fs/cgroup/job/cpu.max": "50000 100000",
    "sys/fs/cgroup/job/memory.max": 400e6,
    "sys/fs/cgroup/job/step/cpu.max": "max 100000",
    "sys/fs/cgroup/job/step/memory.max": "max",
  });
  expect(limits).toEqual([1, 100e6]);
});

test("cgroup 1 limits count, also where a container sees only its own group", () => {
  const limits = limitsUnder({
    "proc/self/cgroup": "4:memory:/docker/abc\n2:cpu,cpuacct:/docker/abc",
    "sys/fs/cgroup/cpu/cpu.cfs_quota_us": 100000,
    "sys/fs/cgroup/cpu/cpu.cfs_period_us": 100000,
    "sys/fs/cgroup/memory/memory.limit_in_bytes": 800e6,
  });
  expect(limits).toEqual([1, 200e6]);
});

test("with no limit, the whole machine counts", () => {
  const limits = limitsUnder({
    "proc/self/cgroup": "1:cpu:/",
    "sys/fs/cgroup/cpu/cpu.cfs_quota_us": -1,
    "sys/fs/cgroup/cpu/cpu.cfs_period_us": 100000,
  });
  expect(limits).toEqual([availableParallelism(), Math.floor(totalmem() / 4)]);
});
