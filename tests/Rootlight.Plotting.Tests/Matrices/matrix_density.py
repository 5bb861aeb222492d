"""The density of a matrix scene's eigenvalues by LAPACK.

usage: matrix_density.py SCENE.toml MATRIX OUT

MATRIX is a Python expression in the scene's parameters; an alphabet needs none. Or it is @FILE, for a file of the
members' entries as raw complex doubles. OUT gets the counts as raw uint32.
"""
import itertools
import sys
import tomllib
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).parent.parent / "Support"))
sys.dont_write_bytecode = True
from lapack_density import axis  # noqa: E402


def matrices(scene, formula):
    if formula.startswith("@"):
        size = scene["matrix"]["size"] if isinstance(scene["matrix"], dict) else len(scene["matrix"])
        entries = np.fromfile(formula[1:], complex).reshape(-1, size, size)
        return entries if entries.imag.any() else entries.real
    if isinstance(scene["matrix"], dict):
        size = scene["matrix"]["size"]
        return np.array(list(itertools.product(axis(scene["matrix"]), repeat=size * size))).reshape(-1, size, size)
    parameters = scene["parameters"]
    code = compile(formula, "matrix", "eval")
    names = dict(vars(np), i=1j)
    members = itertools.product(*map(axis, parameters.values()))
    return np.array([eval(code, names | dict(zip(parameters, member))) for member in members], complex)


def main(scene_path, formula, out_path):
    scene = tomllib.loads(Path(scene_path).read_text())
    view = scene["view"]
    columns, rows = view["size"]
    values = np.linalg.eigvals(matrices(scene, formula)).ravel()
    pixels = (values - complex(*view["center"])) * (columns / view["width"])
    edges = (np.arange(rows + 1), np.arange(columns + 1))
    np.histogram2d(rows / 2 - pixels.imag, columns / 2 + pixels.real, edges)[0].astype("<u4").tofile(out_path)


if __name__ == "__main__":
    main(*sys.argv[1:])
