"""A channel estimator, with an exact linear MMSE detector behind it: otfs ber --grid 128x16 --receiver ep,estimator.py

In time, the pilot is an impulse in every block. This fits a polynomial in time to each delay's echoes of it. It is for one
antenna and the usual layout, whose guard ends the block.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Complex = NDArray[np.complex128]

DEGREE = 7
LEAST_OVER_NOISE = 2.0


def estimate_channel(echoes: Complex, noise: float, times: NDArray[np.float64]) -> Complex:
    """Takes one impulse response for each block, and returns one for each time. Block b's pilot is at time b."""
    blocks = len(echoes)
    strong = np.mean(np.abs(echoes) ** 2, axis=0) > LEAST_OVER_NOISE * noise
    degree = min(DEGREE, blocks - 1)
    fit = np.polynomial.legendre.legfit(2 * np.arange(blocks) / blocks - 1, echoes * strong, degree)
    return np.polynomial.legendre.legvander(2 * times / blocks - 1, degree) @ fit


def receive(frame: Any) -> tuple[Complex, float]:
    n, m = frame.y.shape
    pilot_column = np.abs(frame.known).argmax() % m
    columns = frame.data_mask[0].sum()
    blocks = np.fft.ifft(frame.y, axis=0, norm="ortho")
    impulses = np.fft.ifft(frame.known[:, pilot_column], norm="ortho")

    times = np.arange(n)[:, None] + (np.arange(columns) - pilot_column) / m
    echoes = blocks[:, pilot_column:] / impulses[:, None]
    taps = estimate_channel(echoes, frame.noise_variance / np.abs(impulses[0]) ** 2, times)

    # The guard keeps the blocks apart, so each is a small system of its own.
    channel = np.zeros((n, pilot_column, columns), complex)
    sent = np.arange(columns)
    for delay in range(m - pilot_column):
        channel[:, sent + delay, sent] = taps[:, :, delay]
    adjoint = channel.conj().transpose(0, 2, 1)
    inverse = np.linalg.inv(adjoint @ channel + frame.noise_variance * np.eye(columns))
    samples = (inverse @ (adjoint @ blocks[:, :pilot_column, None]))[:, :, 0]

    gain = max(1 - frame.noise_variance * np.einsum("bii", inverse).real.mean() / columns, 1e-6)
    return np.fft.fft(np.pad(samples, ((0, 0), (0, m - columns))), axis=0, norm="ortho") / gain, (1 - gain) / gain
