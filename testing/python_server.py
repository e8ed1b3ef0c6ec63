"""Runs one script for each line of JSON on descriptor 3, and answers on 4 with what it printed. See python.ts."""

import contextlib, gc, io, json, os, sys, traceback
import numpy as np
import OpenImageIO as oiio

with open(3) as questions, open(4, "w") as answers:
    for line in questions:
        script, arguments, folder = json.loads(line)
        os.chdir(folder)
        sys.argv = ["-c", *arguments]
        # A test may have replaced a file that an earlier script read.
        oiio.ImageCache().invalidate_all(True)
        printed, failure = io.StringIO(), None
        try:
            with contextlib.redirect_stdout(printed):
                exec(script, {"__name__": "__main__", "sys": sys, "json": json, "np": np, "oiio": oiio})
        except (Exception, SystemExit):
            failure = traceback.format_exc()
        # This closes the files that the script left open.
        gc.collect()
        print(json.dumps([printed.getvalue(), failure]), file=answers, flush=True)
