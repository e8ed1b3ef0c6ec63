"""Runs a command and prints what its whole process cost, as JSON: measure.py PROGRAM [ARGUMENT...]"""

import json
import os
import subprocess
import sys
import tempfile
import time


def measure(command: list[str]) -> dict[str, float]:
    # Where a proxy has set this, Node parses every certificate before it runs any program. No workload uses the network.
    os.environ.pop("NODE_EXTRA_CA_CERTS", None)
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            log.seek(0)
            ending = log.read()[-1000:].decode(errors="replace")
            sys.exit(f"exit code {os.waitstatus_to_exitcode(status)}: {ending}")
    rss_unit = 1 if sys.platform == "darwin" else 1024
    return {"seconds": seconds, "cpuSeconds": usage.ru_utime + usage.ru_stime, "peakBytes": usage.ru_maxrss * rss_unit}


if __name__ == "__main__":
    print(json.dumps(measure(sys.argv[1:])))
