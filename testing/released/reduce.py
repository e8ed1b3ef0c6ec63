"""reduce.py SOURCE TARGET SIDE: saves the mean of each square of a picture's format, as floats."""

import sys

import numpy
import OpenImageIO as oiio

source, side = oiio.ImageBuf(sys.argv[1]), int(sys.argv[3])
pixels = source.get_pixels(oiio.FLOAT, source.roi_full)
height, width, count = pixels.shape
means = pixels.reshape(height // side, side, width // side, side, count).mean(axis=(1, 3), dtype=numpy.float64)
target = oiio.ImageBuf(means.astype(numpy.float32))
target.specmod().channelnames = source.spec().channelnames
if not target.write(sys.argv[2]):
    sys.exit(target.geterror())
