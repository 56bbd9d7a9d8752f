#!/usr/bin/env python3
"""Stands between otfs stations: ZeroMQ in, GNU Radio's fading and channel models, ZeroMQ out."""

import argparse
import math
import signal
import sys

from gnuradio import channels, gr, zeromq

# What otfs sends on the narrow profile.
SAMPLE_RATE_HZ = 2.4e6
BANDWIDTH_HZ = 1.92e6
DATA_RMS = 0.25

POLL_MILLIS = 100
QUEUED_MESSAGES = 4


def add_path(flowgraph: gr.top_block, source: str, sink: str, options: argparse.Namespace, seed: int) -> None:
    """Adds one direction. The stations pace their samples, so there is no throttle."""
    noise_rms = DATA_RMS * math.sqrt(SAMPLE_RATE_HZ / BANDWIDTH_HZ) * 10 ** (-options.snr / 20)
    flowgraph.connect(
        zeromq.pull_source(gr.sizeof_gr_complex, 1, source, POLL_MILLIS, False, QUEUED_MESSAGES),
        channels.fading_model(N=8, fDTs=options.doppler / SAMPLE_RATE_HZ, LOS=True, K=options.rician_k, seed=seed),
        channels.channel_model(
            noise_voltage=noise_rms,
            frequency_offset=options.cfo / SAMPLE_RATE_HZ,
            epsilon=1 + options.ppm * 1e-6,
            taps=[0.9, 0, 0.35j, -0.25],
            noise_seed=seed,
        ),
        zeromq.push_sink(gr.sizeof_gr_complex, 1, sink, POLL_MILLIS, False, QUEUED_MESSAGES),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--path",
        nargs=2,
        action="append",
        required=True,
        metavar=("FROM", "TO"),
        help="one station's tx address and the other's rx address",
    )
    parser.add_argument("--snr", type=float, default=22, help="mean SNR in dB")
    parser.add_argument("--doppler", type=float, default=200, help="largest Doppler shift in Hz")
    parser.add_argument("--rician-k", type=float, default=4, help="direct power over scattered power")
    parser.add_argument("--cfo", type=float, default=5000, help="carrier offset in Hz")
    parser.add_argument("--ppm", type=float, default=20, help="sample clock offset")
    options = parser.parse_args()

    stop_signals = {signal.SIGINT, signal.SIGTERM}
    signal.pthread_sigmask(signal.SIG_BLOCK, stop_signals)
    flowgraph = gr.top_block()
    for seed, (source, sink) in enumerate(options.path, start=1):
        add_path(flowgraph, source, sink, options, seed)
    flowgraph.start()
    print("running", file=sys.stderr, flush=True)
    signal.sigwait(stop_signals)
    flowgraph.stop()
    flowgraph.wait()


if __name__ == "__main__":
    main()
