"""Puts subjects with known mattes before uneven, grainy screens, and scores the keys of those shots.

keying.py make SUBJECTS FOLDER    writes the shots, and prints their names and picked colours
keying.py score FOLDER NAME...    prints how far each shot's keys are from the truth
"""

import json
import sys

import numpy as np
import OpenImageIO as oiio

SUBJECTS = ["GT01", "GT04", "GT18"]
SCREENS = {"green": (0.08, 0.5, 0.12), "blue": (0.04, 0.12, 0.55)}
GRAIN = 2 / 255
LUMA = np.float32([0.2126, 0.7152, 0.0722])


def read(path):
    return oiio.ImageBuf(path).get_pixels(oiio.FLOAT)


def write(path, pixels):
    buffer = oiio.ImageBuf(np.ascontiguousarray(pixels, np.float32))
    buffer.specmod().attribute("compression", "none")
    buffer.write(path)


def decode(codes):
    return np.where(codes <= 0.04045, codes / 12.92, ((np.maximum(codes, 0) + 0.055) / 1.055) ** 2.4)


def encode(light):
    return np.where(light <= 0.0031308, light * 12.92, 1.055 * np.maximum(light, 0) ** (1 / 2.4) - 0.055)


def subsampled(codes):
    """Chroma is the mean of each 2x2 block, repeated, which gives the worst steps."""
    luma = (codes @ LUMA)[..., None]
    height, width = luma.shape[:2]
    blocks = (codes - luma).reshape(height // 2, 2, width // 2, 2, 3).mean((1, 3))
    return luma + blocks.repeat(2, 0).repeat(2, 1)


def lit(colour, height, width):
    """The light varies by 30% either way, and the two weaker channels by 30% against each other."""
    y, x = np.mgrid[:height, :width].astype(np.float32)[..., None]
    lean = np.float32([1, 0, -1] if colour[1] > colour[2] else [-1, 1, 0])
    return np.float32(colour) * (1 + 0.3 * np.sin(x / 130 + 1) * np.cos(y / 170)) * (1 + 0.3 * lean * np.sin(x / 210 - y / 160))


def make(subjects, folder):
    random = np.random.default_rng(1)
    for subject in SUBJECTS:
        alpha = read(f"{subjects}/{subject}_alpha.png")[..., :1]
        height, width = (side // 2 * 2 for side in alpha.shape[:2])
        alpha = alpha[:height, :width]
        front = decode(read(f"{subjects}/{subject}_input.png")[:height, :width, :3]) * alpha
        for screen, colour in SCREENS.items():
            name, back = f"{subject}_{screen}", lit(colour, height, width)
            codes = encode(front + (1 - alpha) * back) + GRAIN * random.standard_normal(back.shape, np.float32)
            plate = decode(codes)
            write(f"{folder}/{name}.truth.exr", np.dstack([front, alpha]))
            write(f"{folder}/{name}.clean.exr", back)
            write(f"{folder}/{name}.444.exr", plate)
            write(f"{folder}/{name}.420.exr", decode(subsampled(codes)))
            yield {"name": name, "screen": plate[8:16, 8:16].mean((0, 1)).tolist()}


def with_best_clips(matte, truth):
    """The least mean error that any clip_black and clip_white, in hundredths, give a matte."""
    levels = 256
    counts = np.bincount((np.rint(matte * 1000) * levels + np.rint(truth * 255)).astype(int).ravel(), minlength=1001 * levels)
    counts = counts.reshape(1001, levels)
    # For each level of the matte, the summed error of each alpha that it might become.
    costs = counts @ np.abs(np.arange(levels)[:, None] - np.arange(levels)) / 255
    steps = np.arange(1001)

    def clipped(values, black, white):
        return np.clip((values - black) / (white - black), 0, 1)

    pairs = [(black / 100, white / 100) for black in range(50) for white in range(black + 1, 101)]
    best = min(pairs, key=lambda pair: costs[steps, np.rint(clipped(steps / 1000, *pair) * 255).astype(int)].sum())
    return float(np.abs(clipped(matte, *best) - truth).mean())


def steps_in(alpha):
    """How much more alpha changes between 2x2 blocks than within them. Smooth edges give 1."""
    changes = [np.diff(plane, axis=0) ** 2 for plane in (alpha, alpha.T)]
    return float(sum(each[1::2].sum() for each in changes) / sum(each[::2].sum() for each in changes))


def score(folder, name):
    truth, difference, refined, repaired, stepped = (
        read(f"{folder}/{name}.{kind}.exr") for kind in ["truth", "difference", "refined", "repaired", "stepped"]
    )
    alpha = truth[..., 3]
    miss = (refined - truth)[(alpha > 0.02) & (alpha < 0.98)].mean(0)
    keyed = 1 if name.endswith("green") else 2
    return {
        "difference": with_best_clips(difference[..., 3], alpha),
        "errors": [float(np.abs(key[..., 3] - alpha).mean()) for key in (refined, repaired, stepped)],
        "steps": [steps_in(key[..., 3]) for key in (repaired, stepped)],
        "tint": float(1.5 * miss[keyed] - miss[:3].sum() / 2),
        "rims": [float(miss[:3] @ LUMA - level * miss[3]) for level in (0.18, 1)],
    }


if __name__ == "__main__":
    command, first, *rest = sys.argv[1:]
    print(json.dumps(list(make(first, rest[0])) if command == "make" else [score(first, name) for name in rest]))
