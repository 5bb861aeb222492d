#!/usr/bin/python3
"""Writes docs/gallery.md from the built-in scenes, and draws its pictures, their thumbnails and the tutorial's."""

import argparse
import html
import math
import re
import subprocess
import tempfile
import tomllib
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

REPOSITORY = Path(__file__).resolve().parent.parent
DOCS = REPOSITORY / "docs"
THUMBNAILS = REPOSITORY / "firmware/Rootlight.Controller/Appliance/Pictures/BuiltIn"
THUMBNAIL_SIZE = (384, 216)
SIZE = (480, 270)
# More members than this make no visible difference at that size.
MOST_MEMBERS = 20_000_000

SECTIONS = {
    "polynomial": ("Polynomials", "One formula, whose parameters run along lines or round circles, or a recurrence."),
    "coefficients": ("Coefficients", "Polynomials whose coefficients come from a short list, or from a bell curve."),
    "matrix": ("Matrices", "The eigenvalues of a family of matrices."),
    "function": ("Functions", "The zeros of a family of analytic functions."),
}

# The steps of docs/tutorial.md, whose scene is examples/first.toml with fewer samples.
TUTORIAL = {
    "few": "--resample 0.01 --palette magma",
    "many": "--resample 0.5 --palette magma",
    "detail": "--center 0.9i --width 1.5 --palette ice --scale equalized --axes",
}

INTRODUCTION = """\
<!-- Written by tools/gallery.py: do not edit. -->
# Gallery

These scenes are built in. `rootlight plot NAME` draws one at full size, and `rootlight scenes NAME > mine.toml` gives
you its [scene file](scenes.md) to change.
"""


@dataclass
class Scene:
    name: str
    members: int
    keys: dict


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, text=True, stdout=subprocess.PIPE).stdout


def built_in_scenes(rootlight: str) -> list[Scene]:
    rows = (line.split()[:2] for line in output_of(rootlight, "scenes").splitlines())
    return [
        Scene(name, int(members.replace(",", "")), tomllib.loads(output_of(rootlight, "scenes", name)))
        for name, members in rows
    ]


def draw(rootlight: str, arguments: list[str], target: Path, keys: dict) -> None:
    """Of an animation, this keeps the first frame, or a late one if it is a zoom."""
    # Dots are for the scene's own size, so such a picture is shrunk afterwards.
    size = [] if "dots" in keys else ["--size", f"{SIZE[0]}x{SIZE[1]}"]
    with tempfile.TemporaryDirectory() as folder:
        if "width" in keys.get("animation", {}):
            # A zoom's frame depends on its width alone, so the many others need not be drawn.
            text = re.sub(r"(?m)^frames = \d+", "frames = 4", output_of(rootlight, "scenes", arguments[0]))
            Path(folder, "zoom.toml").write_text(text, encoding="utf-8")
            arguments = [f"{folder}/zoom.toml", *arguments[1:]]
        output_of(rootlight, "plot", *arguments, *size, "-o", f"{folder}/picture.png")
        frames = sorted(Path(folder).glob("*.png"))
        target.parent.mkdir(parents=True, exist_ok=True)
        with Image.open(frames[len(frames) * 2 // 3 if "width" in keys.get("animation", {}) else 0]) as picture:
            small = picture.convert("RGB").resize(SIZE, Image.Resampling.LANCZOS)
            small.save(target, quality=85, subsampling=0, optimize=True)


def write_thumbnail(picture: Path) -> None:
    """The appliance's copy of a gallery picture. Few colours keep the program small."""
    with Image.open(picture) as large:
        small = large.resize(THUMBNAIL_SIZE, Image.Resampling.LANCZOS)
    THUMBNAILS.mkdir(exist_ok=True)
    small.quantize(96, Image.Quantize.MAXCOVERAGE, kmeans=3).save(THUMBNAILS / f"{picture.stem}.png", optimize=True)


def thinning(scene: Scene) -> list[str]:
    """The flag that brings a large grid down to about MOST_MEMBERS. An animation's frames are no axis of the grid."""
    axes = len(scene.keys.get("parameters", {})) - ("animation" in scene.keys)
    if scene.members <= MOST_MEMBERS or axes == 0:
        return []
    return ["--resample", f"{math.pow(MOST_MEMBERS / scene.members, 1 / axes):.2f}"]


def cell(scene: Scene) -> str:
    title, credit = (html.escape(scene.keys[key], quote=False) for key in ("title", "credit"))
    size = f"{scene.members:,} member{'s' * (scene.members > 1)}" + (", animated" if "animation" in scene.keys else "")
    return f"![{title}](images/gallery/{scene.name}.jpg)<br>`{scene.name}`: **{title}**<br>{size}<br>{credit}"


def page(scenes: list[Scene]) -> str:
    sections: dict[str, list[str]] = {kind: [] for kind in SECTIONS}
    for scene in scenes:
        kind = next((kind for kind in SECTIONS if kind in scene.keys), None)
        if kind is None:
            raise SystemExit(f"gallery.py: SECTIONS has no place for the kind of family in '{scene.name}'")
        sections[kind].append(cell(scene))

    lines = [INTRODUCTION]
    for kind, cells in sections.items():
        heading, summary = SECTIONS[kind]
        lines += [f"## {heading}", "", summary, "", "| | |", "|---|---|"]
        lines += [f"| {left} | {right} |" for left, right in zip(cells[::2], cells[1::2] + [""])]
        lines.append("")
    return "\n".join(lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="draw only these scenes, or 'tutorial'")
    parser.add_argument(
        "--rootlight",
        default=str(REPOSITORY / "tools/Rootlight.Cli/bin/Release/net10.0/rootlight"),
        help="the program that draws; by default, this clone's Release build",
    )
    options = parser.parse_args()

    scenes = built_in_scenes(options.rootlight)
    known = [scene.name for scene in scenes] + ["tutorial"]
    wanted = set(options.names or known)
    if unknown := wanted.difference(known):
        parser.error(f"no scene is named '{min(unknown)}'. The names are: {' '.join(known)}")

    for scene in scenes:
        if scene.name in wanted:
            target = DOCS / f"images/gallery/{scene.name}.jpg"
            draw(options.rootlight, [scene.name, *thinning(scene)], target, scene.keys)
            write_thumbnail(target)
    if "tutorial" in wanted:
        for step, flags in TUTORIAL.items():
            arguments = [str(REPOSITORY / "examples/first.toml"), *flags.split()]
            draw(options.rootlight, arguments, DOCS / f"images/tutorial/{step}.jpg", {})
    (DOCS / "gallery.md").write_text(page(scenes), encoding="utf-8")


if __name__ == "__main__":
    main()
