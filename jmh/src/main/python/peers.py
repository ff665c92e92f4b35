"""The peers that bivi bench reaches through --python. Each prints one JSON object.

peers.py highs GAME.csv METHOD SECONDS    the value of a zero-sum game, or null if time ran out
peers.py dgemm ACCOUNTS ASSETS SECONDS    the seconds that OpenBLAS takes for a product
"""

import ctypes
import json
import sys
import time

import numpy as np


def highs(file, method, seconds):
    from scipy import __version__, optimize

    payoffs = np.loadtxt(file, delimiter=",")
    rows, columns = payoffs.shape
    # The row player's mix x and its guarantee v: maximise v with v <= x'A in every column.
    answer = optimize.linprog(
        np.append(np.zeros(rows), -1),
        A_ub=np.hstack([-payoffs.T, np.ones((columns, 1))]),
        b_ub=np.zeros(columns),
        A_eq=[np.append(np.ones(rows), 0)],
        b_eq=[1],
        bounds=[(0, None)] * rows + [(None, None)],
        method=method,
        options={"time_limit": float(seconds)},
    )
    return {"value": -answer.fun if answer.success else None, "scipy": __version__}


def openblas_build():
    library = ctypes.CDLL(np.linalg._umath_linalg.__file__)
    # NumPy's wheels rename the symbols of the OpenBLAS that they carry.
    for name in ("openblas_get_config", "openblas_get_config64_", "scipy_openblas_get_config64_"):
        if hasattr(library, name):
            describe = getattr(library, name)
            describe.restype = ctypes.c_char_p
            return describe().decode()
    sys.exit("this NumPy does not run on OpenBLAS")


def mean_seconds(left, right, seconds):
    out = left @ right
    calls, start = 0, time.perf_counter()
    while time.perf_counter() - start < seconds:
        np.matmul(left, right, out=out)
        calls += 1
    return (time.perf_counter() - start) / calls


def dgemm(accounts, assets, seconds):
    build = openblas_build()
    random = np.random.default_rng(1)
    shares = random.random((int(accounts), int(assets)))
    matrix = random.random((int(assets), int(assets)))
    layouts = [(shares, matrix), (shares, matrix.T), (matrix, shares.T.copy())]
    best = min(mean_seconds(left, right, float(seconds)) for left, right in layouts)
    return {"seconds": best, "openblas": build}


if __name__ == "__main__":
    print(json.dumps({"highs": highs, "dgemm": dgemm}[sys.argv[1]](*sys.argv[2:])))
