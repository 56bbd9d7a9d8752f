"""A linear MMSE detector that uses the channel estimate of otfs: otfs loopback --receiver lmmse.py

It takes the channel to stand still within a block, so that each subcarrier needs one weight. It is for one antenna and the
usual layout, whose guard ends the block.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def receive(frame: Any) -> tuple[NDArray[np.complex128], float]:
    n, m = frame.y.shape
    pilot_column = np.abs(frame.known).argmax() % m

    # The channel in the middle of each block's data, and from that on each subcarrier.
    doppler = np.fft.fftfreq(n, 1 / n)[:, None]
    turn = np.exp(2j * np.pi * doppler * frame.data_mask[0].sum() / 2 / (m * n))
    response = np.fft.fft(n * np.fft.ifft(frame.h * turn, axis=0), m, axis=1)

    # The ISFFT of the grid without the pilot's echoes, one weight for each cell, and the SFFT.
    y = np.where(np.arange(m) < pilot_column, frame.y, 0)
    spectrum = np.fft.fft(np.fft.ifft(y, axis=0), axis=1)
    weights = response.conj() / (np.abs(response) ** 2 + frame.noise_variance + frame.h_error_power)
    estimate = np.fft.fft(np.fft.ifft(weights * spectrum, axis=1), axis=0)

    # The weights shrink every symbol by their mean gain. What that lacks of 1 is noise and interference.
    gain = max((weights * response).real.mean(), 1e-6)
    return estimate / gain, (1 - gain) / gain
