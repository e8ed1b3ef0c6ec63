"""Says, as JSON, how far one picture is from another.

compare.py FILE --file OTHER
compare.py FILE --reference WORKLOAD PLATES FRAME
"""

import json
import sys

import numpy as np
import OpenImageIO as oiio
from reference import WORKLOADS, Image

# In linear light, a difference is relative to the expected value plus this, so that black does not divide by zero.
DARK = 0.01
BLOCK = 16


def read(path: str) -> Image:
    """The whole frame, bottom row first, with no colour conversion."""
    picture = oiio.ImageBuf(path)
    pixels = picture.get_pixels(oiio.FLOAT, picture.roi_full)
    if picture.has_error:
        sys.exit(picture.geterror())
    return pixels[::-1].astype(np.float64)


def encoding(path: str) -> str:
    spec = oiio.ImageBuf(path).nativespec()
    words = ["".join(spec.channelnames), str(spec.format)]
    return " ".join([*words, spec.get_string_attribute("compression")] if path.endswith(".exr") else words)


def block_means(image: Image) -> Image:
    rows, columns = image.shape[0] // BLOCK, image.shape[1] // BLOCK
    return image[: rows * BLOCK, : columns * BLOCK].reshape(rows, BLOCK, columns, BLOCK, -1).mean(axis=(1, 3))


def differences(actual: Image, expected: Image, is_linear: bool) -> dict[str, float]:
    if actual.shape != expected.shape:
        sys.exit(f"the picture's shape is {actual.shape}, not {expected.shape}")
    if not np.isfinite(actual).all():
        sys.exit("the picture holds NaN or infinity")

    def errors(found: Image, wanted: Image) -> Image:
        return np.abs(found - wanted) / (np.abs(wanted) + DARK if is_linear else 1)

    each = errors(actual, expected)
    return {
        "pixel": float(each.max()),
        "block": float(errors(block_means(actual), block_means(expected)).max()),
        "mean": float(each[..., :3].mean()),
    }


def reference(workload: str, plates: str, frame: str) -> Image:
    return WORKLOADS[workload](lambda name: read(f"{plates}/{name}.{int(frame):04}.exr"))


if __name__ == "__main__":
    file, mode, *rest = sys.argv[1:]
    expected = reference(*rest) if mode == "--reference" else read(*rest)
    print(json.dumps({"encoding": encoding(file), **differences(read(file), expected, file.endswith(".exr"))}))
