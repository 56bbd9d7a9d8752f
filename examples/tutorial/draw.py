"""Draws the pictures of docs/tutorial.md from the files that its commands leave: python3 draw.py FOLDER

It reads sent.cf32, heard.cf32, frames.npz and ber-results in the working directory, and needs NumPy and gnuplot.
"""

import runpy
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import NDArray

SAMPLES_PER_US = 2.4
BLOCK_US = 1e6 / 15e3
SHOWN_US = 320
BLUE, ORANGE = "#0072b2", "#d55e00"
COLOURS = 'set palette defined (0 "#ffffff", 1 "#c6dbef", 2 "#4292c6", 3 "#08306b"); set palette maxcolors 16'
GRID_AXES = """
set xlabel "Delay bin"; set ylabel "Doppler bin"; set cblabel "Power (dB)"
set xrange [-0.5:127.5]; set yrange [-0.5:15.5]; set xtics 16 out nomirror; set ytics 4 out nomirror
set cbrange [-16:24]; set cbtics 10
"""


def draw(picture: Path, height: int, commands: str, **tables: NDArray[Any]) -> None:
    """Runs gnuplot, which knows each table as $NAME."""
    blocks = "".join(
        f"${name} << END\n" + "".join(" ".join(f"{value:.5g}" for value in row) + "\n" for row in table) + "END\n"
        for name, table in tables.items()
    )
    script = f'set terminal pngcairo size 860,{height} font "Sans,10"\nunset key\n{COLOURS}\n{blocks}{commands}'
    picture.write_bytes(subprocess.run(["gnuplot"], input=script.encode(), stdout=subprocess.PIPE, check=True).stdout)


def decibels(values: NDArray[Any]) -> NDArray[Any]:
    return np.asarray(10 * np.log10(np.abs(values) ** 2 + 1e-9))


def points(symbols: NDArray[Any]) -> NDArray[Any]:
    return np.column_stack([symbols.real, symbols.imag])


def draw_grid(picture: Path, frame: SimpleNamespace) -> None:
    commands = f"""{GRID_AXES}
set tmargin 2.5
do for [bin = 0:126] {{ set arrow from bin + 0.5,-0.5 to bin + 0.5,15.5 nohead front linecolor "#e8e8e8" }}
do for [bin = 0:14] {{ set arrow from -0.5,bin + 0.5 to 127.5,bin + 0.5 nohead front linecolor "#e8e8e8" }}
set label "Data" at 51,17 center
set label "Pilot and guard" at 115,17 center
plot $x matrix with image
"""
    draw(picture, 230, commands, x=decibels(frame.x))


def draw_echoes(picture: Path, frame: SimpleNamespace) -> None:
    commands = f"""{GRID_AXES}
set multiplot layout 1,2
set xrange [95.5:127.5]; set xtics 4
set title "Sent: one pilot"
plot $x matrix with image
set title "Received: one echo for each path"
plot $y matrix with image
unset multiplot
"""
    draw(picture, 320, commands, x=decibels(frame.x), y=decibels(frame.y))


def draw_samples(picture: Path) -> None:
    def start_of(recording: str) -> NDArray[Any]:
        samples = np.fromfile(recording, np.complex64, count=round(SHOWN_US * SAMPLES_PER_US))
        return np.column_stack([np.arange(len(samples)) / SAMPLES_PER_US, np.abs(samples)])

    commands = f"""
set multiplot layout 2,1
set lmargin 9; set ylabel "Amplitude"; set xrange [0:{SHOWN_US}]; set yrange [0:1.1]; set ytics 0.5
set title "Sent"
set label "Preamble" at 46,0.95 center
do for [block = 0:3] {{ set label "Pilot" at 94 + block * {BLOCK_US},0.95 center textcolor "{ORANGE}" }}
do for [block = 0:2] {{ set label "Data" at 94 + (block + 0.5) * {BLOCK_US},0.95 center }}
plot $sent with lines linecolor "{BLUE}"
unset label
set title "Received"; set xlabel "Time (µs)"
plot $heard with lines linecolor "{BLUE}"
unset multiplot
"""
    draw(picture, 380, commands, sent=start_of("sent.cf32"), heard=start_of("heard.cf32"))


def draw_symbols(picture: Path, frame: SimpleNamespace) -> None:
    detector = runpy.run_path(str(Path(__file__).parent.parent / "python" / "lmmse.py"))
    estimate, _ = detector["receive"](frame)
    commands = f"""
set multiplot layout 1,3
set size square; set xrange [-2.5:2.5]; set yrange [-2.5:2.5]; set xtics 1; set ytics 1
set xlabel "I"; set ylabel "Q"
set title "Sent"
plot $sent pointtype 7 pointsize 1 linecolor "{BLUE}"
set title "Received"
plot $received pointtype 7 pointsize 0.2 linecolor "{BLUE}"
set title "Detected"
plot $detected pointtype 7 pointsize 0.2 linecolor "{BLUE}"
unset multiplot
"""
    data = frame.data_mask
    draw(picture, 300, commands, sent=points(frame.x[data]), received=points(frame.y[data]), detected=points(estimate[data]))


def main(folder: Path) -> None:
    dump = np.load("frames.npz")
    first = {name: dump[name][0] for name in ("x", "y", "h", "noise_variance")}
    frame = SimpleNamespace(**first, known=dump["known"], data_mask=dump["data_mask"], h_error_power=0.0)
    folder.mkdir(parents=True, exist_ok=True)
    draw_grid(folder / "grid.png", frame)
    draw_echoes(folder / "echoes.png", frame)
    draw_samples(folder / "samples.png")
    draw_symbols(folder / "symbols.png", frame)
    shutil.copyfile("ber-results/ber.png", folder / "curve.png")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
