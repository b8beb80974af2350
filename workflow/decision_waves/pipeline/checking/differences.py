"""An image or a page of text against its reference."""

import re
from itertools import zip_longest
from pathlib import Path

import numpy as np
from PIL import Image, ImageSequence

from decision_waves.storage.atomic import atomic

SHADES = 8  # of 255: what a rounding difference in the data can do to an anti-aliased pixel


def compare_images(built: Path, reference: Path, difference: Path) -> list[str]:
    """A line if the images differ, and then a picture of where: red, over the faded reference."""
    if built.read_bytes() == reference.read_bytes():
        return []
    images = [_pixels(path) for path in (built, reference)]
    height, width = (max(image.shape[axis] for image in images) for axis in (0, 1))
    ours, theirs = (
        np.pad(image, ((0, height - len(image)), (0, width - image.shape[1]), (0, 0)))
        for image in images
    )
    changed = np.abs(ours - theirs).max(axis=2) > SHADES
    if not changed.any():
        return []
    picture = 255 - (255 - theirs) // 4
    picture[changed] = (220, 0, 0)
    with atomic(difference) as partial:
        Image.fromarray(picture.astype(np.uint8)).save(partial, "PNG")
    return [
        f"{changed.sum():,} pixels differ ({changed.mean():.2%} of the image); see {difference}"
    ]


def compare_text(built: str, reference: str) -> list[str]:
    """A line if two pages differ in more than spacing, with the first place where they do."""
    pairs = zip_longest(_words(built), _words(reference), fillvalue=("", 0, ""))
    for (word, number, line), (expected, _, their_line) in pairs:
        if word != expected:
            place = f"line {number}" if number else "the end"
            return [f"{place} is {line!r}, but {their_line!r} in the reference"]
    return []


def without_numbers(text: str) -> str:
    """The text with # in the place of each number."""
    return re.sub(r"−?\d+([.,]\d+)*", "#", text)


def _words(page: str) -> list[tuple[str, int, str]]:
    """Each word of a page, with the number and the text of its line."""
    lines = enumerate(page.splitlines(), 1)
    return [(word, number, line) for number, line in lines for word in line.split()]


def _pixels(path: Path) -> np.ndarray:
    """An image's RGB values. An animation's frames are laid one above another."""
    with Image.open(path) as image:
        frames = [
            np.asarray(frame.convert("RGB"), np.int16) for frame in ImageSequence.Iterator(image)
        ]
    return np.vstack(frames)
