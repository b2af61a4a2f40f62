"""Writes beside each image in a folder what Pillow finds in it: a line of numbers for each frame."""
import pathlib
import sys

from PIL import Image, ImageSequence


def argb(frame):
    return [a << 24 | r << 16 | g << 8 | b if a else 0 for r, g, b, a in frame.convert("RGBA").getdata()]


for path in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    image = Image.open(path)
    if image.mode == "P":
        path.with_name(path.name + ".samples").write_text(" ".join(map(str, image.getdata())))
    if image.mode in ("I", "I;16", "F"):
        path.with_name(path.name + ".samples").write_text(" ".join(map(repr, image.getdata())))
    else:
        frames = (" ".join(map(str, argb(frame))) for frame in ImageSequence.Iterator(image))
        path.with_name(path.name + ".argb").write_text("\n".join(frames))
