"""Cryptomatte mattes by OpenImageIO and NumPy. Arguments: a file, a layer and a regular expression for the names.
It prints the matte as float32, bottom row first."""

import json
import os
import re
import sys

import numpy as np
import OpenImageIO as oiio

path, layer, wanted = sys.argv[1:]
image = oiio.ImageBuf(path)
spec = image.spec()
header = {attribute.name: attribute.value for attribute in spec.extra_attribs}
prefix = next(key[:-4] for key, value in header.items() if re.fullmatch("cryptomatte/.*/name", key) and value == layer)
if prefix + "manif_file" in header:
    with open(os.path.join(os.path.dirname(path), header[prefix + "manif_file"]), encoding="utf-8") as sidecar:
        manifest = json.load(sidecar)
else:
    manifest = json.loads(header[prefix + "manifest"])

ids = [int(digits, 16) for name, digits in manifest.items() if re.fullmatch(wanted, name)]
columns = [at for at, name in enumerate(spec.channelnames) if re.fullmatch(re.escape(layer) + r"\d\d\.\w+", name)]
ranks = image.get_pixels(oiio.FLOAT)[::-1, :, columns]
matte = np.zeros(ranks.shape[:2], np.float32)
for at in range(0, len(columns), 2):
    matte += np.where(np.isin(ranks[..., at].copy().view(np.uint32), ids), ranks[..., at + 1], np.float32(0))
sys.stdout.buffer.write(matte.tobytes())
