"""Makes noisy footage, and scores what was made of it.

denoise.py noisy DIR KIND CLEAN...    writes DIR/noisy.1.png... from the clean frames
denoise.py psnr CLEAN RESULT...       prints each result's PSNR in dB, as JSON

KIND is a deviation in 255ths, for white noise on the code values, or `film`.
"""

import json
import sys

import numpy as np
import OpenImageIO as oiio

GAMMA = 2.2
FILM_SIGMA = 0.8
FILM_GAINS = [1, 0.8, 1.6]


def read(path: str) -> np.ndarray:
    return oiio.ImageBuf(path).get_pixels(oiio.FLOAT)[..., :3].astype(np.float64)


def with_film_grain(codes: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """Grain that grows with the light, is wider than a pixel, is strongest in blue, and is partly grey."""
    grain = 0.8 * random.standard_normal(codes.shape) + 0.6 * random.standard_normal((*codes.shape[:2], 1))
    taps = np.exp(-0.5 * (np.arange(-4, 5) / FILM_SIGMA) ** 2)
    for axis in (0, 1):
        grain = sum(tap * np.roll(grain, at, axis) for at, tap in enumerate(taps / np.linalg.norm(taps)))
    light = codes**GAMMA
    return np.maximum(0, light + np.sqrt(1e-5 + 1e-3 * light) * FILM_GAINS * grain) ** (1 / GAMMA)


def write_noisy(folder: str, kind: str, *paths: str) -> None:
    random = np.random.default_rng(1)
    for frame, clean in enumerate(map(read, paths), 1):
        noisy = with_film_grain(clean, random) if kind == "film" else clean + random.normal(0, int(kind) / 255, clean.shape)
        oiio.ImageBuf(np.round(np.clip(noisy, 0, 1) * 255).astype(np.uint8)).write(f"{folder}/noisy.{frame}.png")


def print_psnr(clean: str, *paths: str) -> None:
    print(json.dumps([-10 * np.log10(np.mean((read(path) - read(clean)) ** 2)) for path in paths]))


if __name__ == "__main__":
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    {"noisy": write_noisy, "psnr": print_psnr}[sys.argv[1]](*sys.argv[2:])
