"""The roots of Wilkinson's polynomial + 1e-7 t z^19 + 1e-6 s z^18 by mpmath, for t = 1, i, -1, -i and s = 1, -1.

usage: wilkinson_roots.py ROOTS

The file gets raw complex doubles.
"""
import sys

import mpmath
import numpy as np

mpmath.mp.dps = 20


def roots(t: complex, s: complex) -> list[complex]:
    whole = [1]
    for k in range(1, 21):
        whole = [a - k * b for a, b in zip(whole + [0], [0] + whole)]
    with mpmath.workdps(50):
        coefficients = [mpmath.mpc(each) for each in whole]
        coefficients[1] += t * mpmath.mpf("1e-7")
        coefficients[2] += s * mpmath.mpf("1e-6")
    starts = [mpmath.mpc(root) for root in np.roots([complex(each) for each in coefficients])]
    return [complex(root) for root in mpmath.polyroots(coefficients, extraprec=100, roots_init=starts)]


if __name__ == "__main__":
    np.array([roots(t, s) for t in (1, 1j, -1, -1j) for s in (1, -1)]).tofile(sys.argv[1])
