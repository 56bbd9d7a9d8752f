"""A frame of one's own: QPSK in every cell, with a pilot added on top and no guard.

    python3 superimposed_pilot.py make sent.npz
    otfs tx --grids sent.npz --radio file:sent.cf32
    otfs channel --in sent.cf32 --out heard.cf32 --channel eva --speed 120 --snr 20
    otfs rx --radio file:heard.cf32 --raw-grids --dump heard.npz
    python3 superimposed_pilot.py receive sent.npz heard.npz

The receiver first fits the channel to the pilot, with the data as noise. It then takes its
decisions for a longer pilot, and fits again.
"""

import argparse

import numpy as np
from numpy.typing import NDArray

Grid = NDArray[np.complex128]

N, M = 16, 128  # the narrow profile: Doppler bins and delay bins
DELAYS = 13  # its echoes lie in delay bins 0 to 12
FRAMES = 20
PILOT_SHARE = 0.2  # of the power
ROUNDS = 3
CHANGE_DEGREE = 5  # each delay's gain is a polynomial in time


def qpsk(seed: int, *shape: int) -> Grid:
    signs = np.random.default_rng(seed).choice([-1, 1], (2, *shape))
    return np.asarray((signs[0] + 1j * signs[1]) / np.sqrt(2))


PILOT = np.sqrt(PILOT_SHARE) * qpsk(1, N, M)
DATA_AMPLITUDE = np.sqrt(1 - PILOT_SHARE)
CURVES = np.vander(np.linspace(-1, 1, N * M), CHANGE_DEGREE + 1)


def to_samples(grid: Grid) -> Grid:
    return np.fft.ifft(grid, axis=0, norm="ortho").ravel()


def to_grid(samples: Grid) -> Grid:
    return np.fft.fft(samples.reshape(N, M), axis=0, norm="ortho")


def delayed(samples: Grid) -> Grid:
    """Returns a column for each delay. The cyclic prefix makes a delay a rotation."""
    return np.stack([np.roll(samples, delay) for delay in range(DELAYS)], axis=1)


def estimate_channel(heard: Grid, sent: Grid) -> tuple[Grid, float]:
    """Returns each delay's gain at each sample, and the power that they leave unexplained."""
    terms = (delayed(sent)[:, :, None] * CURVES[:, None, :]).reshape(N * M, -1)
    weights = np.linalg.solve(terms.conj().T @ terms, terms.conj().T @ heard)
    return CURVES @ weights.reshape(DELAYS, -1).T, float(np.mean(abs(heard - terms @ weights) ** 2))


def equalise(heard: Grid, gains: Grid, noise: float, steps: int = 25) -> Grid:
    """Solves the LMMSE equations by conjugate gradients."""

    def back(samples: Grid) -> Grid:
        echoes = [np.roll(gains[:, delay].conj() * samples, -delay) for delay in range(DELAYS)]
        return np.asarray(np.sum(echoes, axis=0))

    solution = np.zeros_like(heard)
    residue = direction = back(heard)
    for _ in range(steps):
        image = back((gains * delayed(direction)).sum(axis=1)) + noise * direction
        energy = np.vdot(residue, residue)
        step = energy / np.vdot(direction, image)
        solution, residue = solution + step * direction, residue - step * image
        direction = residue + np.vdot(residue, residue) / energy * direction
    return solution


def detect(y: Grid) -> Grid:
    heard, pilot = to_samples(y), to_samples(PILOT)
    data = np.zeros((N, M), complex)
    for _ in range(ROUNDS):
        gains, noise = estimate_channel(heard, pilot + DATA_AMPLITUDE * to_samples(data))
        soft = to_grid(equalise(heard - (gains * delayed(pilot)).sum(axis=1), gains, noise))
        data = (np.sign(soft.real) + 1j * np.sign(soft.imag)) / np.sqrt(2)
    return data


def make(sent_file: str) -> None:
    data = qpsk(2, FRAMES, N, M)
    np.savez(sent_file, x=PILOT + DATA_AMPLITUDE * data, data=data)


def receive(sent_file: str, dump_file: str) -> None:
    data, dump = np.load(sent_file)["data"], np.load(dump_file)
    times = dump["time_s"]
    if len(times) == 0:
        raise SystemExit(f"{dump_file} holds no grids")
    # The times number the grids, also across missed ones. The first one heard must be the first one sent.
    numbers = np.rint((times - times[0]) / dump["frame_period_s"]).astype(int)
    errors = np.concatenate([detect(y) - data[number % len(data)] for number, y in zip(numbers, dump["y"])])
    rate = np.mean([abs(errors.real) > 1, abs(errors.imag) > 1])
    print(f"{len(times)} of {len(data)} grids heard, bit error rate {rate:.5f}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("action", choices=["make", "receive"])
    parser.add_argument("sent_file")
    parser.add_argument("dump_file", nargs="?", default="heard.npz")
    arguments = parser.parse_args()
    if arguments.action == "make":
        make(arguments.sent_file)
    else:
        receive(arguments.sent_file, arguments.dump_file)
