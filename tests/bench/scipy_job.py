"""Fits one lag with dead time to a log by least squares. Prints the seconds taken, then the gain."""

import sys
import time

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares
from scipy.signal import lfilter


def fitted_gain(path: str) -> float:
    times, mv, pv = np.loadtxt(path, delimiter=",", skiprows=1, unpack=True)
    period: float = times[1] - times[0]

    def errors(values: NDArray[np.float64]) -> NDArray[np.float64]:
        gain, lag, dead_time, rest = values
        kept: float = np.exp(-period / lag)
        delayed = np.interp(times - dead_time, times, mv - mv[0])
        return np.asarray(rest + lfilter([0.0, gain * (1.0 - kept)], [1.0, -kept], delayed) - pv)

    start: list[float] = [1.0, times[-1] / 10.0, times[-1] / 100.0, pv[0]]
    return float(least_squares(errors, start, bounds=([-np.inf, period, 0.0, -np.inf], np.inf)).x[0])


def main() -> None:
    runs: list[tuple[float, float]] = []
    for _ in range(5):
        start: float = time.perf_counter()
        gain: float = fitted_gain(sys.argv[1])
        runs.append((time.perf_counter() - start, gain))
    print(*min(runs))


if __name__ == "__main__":
    main()
