"""The density of a polynomial scene by LAPACK, with nothing taken from Rootlight's own reading of the formula.

usage: lapack_density.py SCENE.toml COEFFICIENTS OUT

COEFFICIENTS is a Python list in the scene's parameters, highest degree first; an alphabet needs none.
OUT gets the counts as raw uint32.
"""
import collections
import itertools
import sys
import tomllib

import numpy as np


def number(value):
    return complex(value.replace("i", "j")) if isinstance(value, str) else complex(value)


def axis(parameter):
    if "values" in parameter:
        return [number(value) for value in parameter["values"]]
    k = np.arange(parameter["samples"])
    if "circle" in parameter:
        return parameter["circle"] * np.exp(2j * np.pi * k / len(k))
    start, end = map(number, parameter["line"])
    return start + (end - start) * k / max(len(k) - 1, 1)


def alphabet(table, where):
    """Its weight and its condition must read as Python too."""
    degree = table["degree"]
    weights = [eval(table.get("weight", "1"), dict(vars(np), k=k)) for k in range(degree + 1)]
    test = compile(where, "where", "eval")
    members = itertools.product(*([value * weight for value in axis(table)] for weight in weights))
    return (c[::-1] for c in members if eval(test, {"c": [each.real for each in c], "degree": degree}))


def polynomials(scene, formula):
    if "coefficients" in scene:
        return alphabet(scene["coefficients"], scene.get("where", "True"))
    parameters = scene.get("parameters", {})
    code = compile(formula, "coefficients", "eval")
    names = dict(vars(np), i=1j)
    members = itertools.product(*map(axis, parameters.values()))
    return (eval(code, names, dict(zip(parameters, member))) for member in members)


def all_roots(rows):
    """What numpy.roots gives for each row, with the companion matrices of one size solved in one call."""
    rows_of_length = collections.defaultdict(list)
    zeros = 0
    for row in rows:
        kept = [k for k, coefficient in enumerate(row) if coefficient != 0]
        if kept:
            rows_of_length[kept[-1] + 1 - kept[0]].append(row[kept[0]:kept[-1] + 1])
            zeros += len(row) - 1 - kept[-1]
    roots = [np.zeros(zeros, complex)]
    for length, trimmed in rows_of_length.items():
        if length > 1:
            coefficients = np.array(trimmed, complex)
            companions = np.tile(np.eye(length - 1, k=-1, dtype=complex), (len(trimmed), 1, 1))
            companions[:, 0] = -coefficients[:, 1:] / coefficients[:, :1]
            roots.append(np.linalg.eigvals(companions).ravel())
    return np.concatenate(roots)


def main(scene_path, formula, out_path):
    with open(scene_path, "rb") as file:
        scene = tomllib.load(file)
    roots = all_roots(polynomials(scene, formula))
    view = scene["view"]
    columns, rows = view["size"]
    pixels = (roots - complex(*view["center"])) * (columns / view["width"])
    edges = (np.arange(rows + 1), np.arange(columns + 1))
    counts = np.histogram2d(rows / 2 - pixels.imag, columns / 2 + pixels.real, edges)[0]
    counts.astype("<u4").tofile(out_path)


if __name__ == "__main__":
    main(*sys.argv[1:])
