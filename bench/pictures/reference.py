"""The workloads' pictures, computed in float64 from the ops' formulas, with none of Bipack's code.

An image is an array of [y, x, RGBA], bottom row first. Pixel (x, y) has its centre at (x + 0.5, y + 0.5).
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

Image = NDArray[np.float64]
Plates = Callable[[str], Image]

LUMA = np.array([0.2126, 0.7152, 0.0722])


def with_rgb(image: Image, rgb: Image) -> Image:
    return np.dstack([rgb, image[..., 3]])


def grade(image: Image, multiply: ArrayLike, gamma: float, add: float = 0) -> Image:
    """Values at or below 0 skip the gamma, and then the black clamp makes them 0."""
    return with_rgb(image, np.maximum(image[..., :3] * multiply + add, 0) ** (1 / gamma))


def saturate(image: Image, saturation: float) -> Image:
    luma = (image[..., :3] @ LUMA)[..., None]
    return with_rgb(image, luma + saturation * (image[..., :3] - luma))


def keys(distance: NDArray) -> NDArray:
    d = np.abs(distance)
    return np.where(d < 1, (1.5 * d - 2.5) * d * d + 1, np.where(d < 2, ((-0.5 * d + 2.5) * d - 4) * d + 2, 0))


def lanczos6(distance: NDArray) -> NDArray:
    return np.where(np.abs(distance) < 3, np.sinc(distance) * np.sinc(distance / 3), 0)


def rotate(image: Image, degrees: float, margin: int) -> Image:
    """Anticlockwise about the middle, black outside. The result reaches `margin` pixels beyond each edge."""
    height, width = image.shape[:2]
    y, x = np.mgrid[-margin : height + margin, -margin : width + margin]
    x, y = x + 0.5 - width / 2, y + 0.5 - height / 2
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    u, v = cos * x + sin * y + width / 2 - 0.5, cos * y - sin * x + height / 2 - 0.5

    def taps(position: NDArray, size: int) -> list[tuple[NDArray, NDArray]]:
        indices = [np.floor(position).astype(int) + offset for offset in (-1, 0, 1, 2)]
        return [(np.clip(i, 0, size - 1), keys(position - i) * ((i >= 0) & (i < size))) for i in indices]

    across = taps(u, width)
    return sum(image[row, column] * (wy * wx)[..., None] for row, wy in taps(v, height) for column, wx in across)


def filter_axis(image: Image, axis: int, centres: NDArray, kernel: Callable[[NDArray], NDArray], reach: float) -> Image:
    """One weighted mean around each of `centres`, along one axis. Edge pixels repeat."""
    size = image.shape[axis]
    sources = np.floor(centres).astype(int)[:, None] + np.arange(-math.ceil(reach), math.ceil(reach) + 1)
    weights = kernel(sources + 0.5 - centres[:, None])
    weights /= weights.sum(axis=1, keepdims=True)
    matrix = np.zeros((len(centres), size))
    np.add.at(matrix, (np.arange(len(centres))[:, None], np.clip(sources, 0, size - 1)), weights)
    lines = np.ascontiguousarray(np.moveaxis(image, axis, 0))
    result = np.empty((len(centres), *lines.shape[1:]))
    for index, row in enumerate(matrix):
        band = slice(max(sources[index, 0], 0), max(sources[index, -1] + 1, 1))
        result[index] = np.tensordot(row[band], lines[band], 1)
    return np.moveaxis(result, 0, axis)


def blur(image: Image, size: float) -> Image:
    sigma = size / 2.4
    for axis in (0, 1):
        centres = np.arange(image.shape[axis]) + 0.5
        image = filter_axis(image, axis, centres, lambda d: np.exp(-0.5 * (d / sigma) ** 2), 5 * sigma)
    return image


def fit_width(image: Image, width: int, height: int) -> Image:
    """Centred. Shrinking widens the filter."""
    step = image.shape[1] / width
    widening = max(step, 1)
    for axis, size in enumerate((height, width)):
        centres = (np.arange(size) + 0.5 - size / 2) * step + image.shape[axis] / 2
        image = filter_axis(image, axis, centres, lambda d: lanczos6(d / widening), 3 * widening)
    return image


def to_srgb(linear: Image) -> Image:
    x = np.clip(linear, 0, 1)
    return np.where(x <= 0.0031308, 12.92 * x, 1.055 * x ** (1 / 2.4) - 0.055)


def slap(plates: Plates) -> Image:
    margin = 8  # The blur draws on what the turn moved outside the format.
    element = rotate(grade(plates("fg"), [1.2, 1, 0.8], 1.1111111), 5, margin)
    element = blur(element, 3.2)[margin:-margin, margin:-margin]
    return element + plates("bg") * (1 - element[..., 3:])


def colour(plates: Plates) -> Image:
    image = saturate(grade(plates("bg"), [1.2, 1, 0.8], 1.1111111, add=0.01), 1.2)
    image = saturate(grade(image, [0.9, 1, 1.1], 0.9090909), 0.9)
    return with_rgb(image, np.clip(image[..., :3], 0, 8))


WORKLOADS: dict[str, Callable[[Plates], Image]] = {
    "slap": slap,
    "colour": colour,
    "copy": lambda plates: plates("bg"),
    "blur": lambda plates: blur(plates("bg"), 80),
    "dailies": lambda plates: to_srgb(fit_width(plates("bg")[..., :3], 960, 540)),
}
