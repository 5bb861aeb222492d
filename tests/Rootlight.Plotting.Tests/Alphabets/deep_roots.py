"""Prints the roots near a point, inside the unit circle, of all Littlewood polynomials of a degree, by mpmath."""

import sys

import mpmath

degree, center, radius = int(sys.argv[1]), complex(float(sys.argv[2]), float(sys.argv[3])), float(sys.argv[4])
mpmath.mp.dps = 30
reach = abs(center) + radius
drift = radius / (1 - reach) ** 2 + 1e-14
prefixes = [([], 0j)]
for power in range(degree + 1):
    longer = [(signs + [sign], value + sign * center**power) for signs, value in prefixes for sign in (-1, 1)]
    tail = sum(reach**k for k in range(power + 1, degree + 1))
    prefixes = [(signs, value) for signs, value in longer if abs(value) <= tail + drift]

for signs, _ in prefixes:
    root = mpmath.mpc(center)
    for _ in range(3):
        value, slope = mpmath.polyval(signs[::-1], root, derivative=True)
        root -= value / slope
    print(float(root.real), float(root.imag))
