"""Films a photograph along a known path with OpenImageIO, with grain and a change of exposure.

Usage: moved_photo.py PHOTO FOLDER < {"size": [w, h], "grain": 0.02, "frames": [{"matrix": [9], "gain": 1}]}
Each matrix takes the photograph to the frame, by rows, with y up. The frames are FOLDER/shot.1.exr and on.
"""

import json
import sys

import numpy as np
import OpenImageIO as oiio

photo_path, folder = sys.argv[1:]
job = json.load(sys.stdin)
width, height = job["size"]
stored = oiio.ImageInput.open(photo_path).read_image(oiio.FLOAT)
photo = oiio.ImageBuf(np.ascontiguousarray(stored[::-1, :, :3] ** 2.2))
random = np.random.default_rng(1)

for number, frame in enumerate(job["frames"], 1):
    by_columns = tuple(np.reshape(frame["matrix"], (3, 3)).T.flatten().tolist())
    moved = oiio.ImageBuf(oiio.ImageSpec(width, height, 3, oiio.FLOAT))
    oiio.ImageBufAlgo.warp(moved, photo, by_columns, filtername="lanczos3")
    light = np.maximum(moved.get_pixels(oiio.FLOAT)[::-1] * frame["gain"], 0)
    # Grain is even in the encoded picture, as a camera's roughly is.
    encoded = light ** (1 / 2.2) + random.normal(0, job["grain"], light.shape)
    oiio.ImageBuf((np.maximum(encoded, 0) ** 2.2).astype(np.float32)).write(f"{folder}/shot.{number}.exr", "half")
