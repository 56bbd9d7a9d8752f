// @ts-check
/** One frame's data symbols as the detector left them. Where both waveforms are heard, it is their contest. */
import { bytesOf, contestOf } from "./api.js";
import { find, fixed, mcsName, setText } from "./dom.js";
import { colour, makePlot, strokeEdged, traceCross } from "./plot.js";

const REACH = 1.5;

/** @returns {import("./api.js").Panel} */
export function constellationPanel() {
  const first = side("#first-side", "#constellation-plot");
  const second = side("#ofdm-side", "#ofdm-plot");

  return (state) => {
    const { constellation, trends, comparison } = state;
    const contest = contestOf(state);
    document.body.classList.toggle("contest", Boolean(contest));
    const onlyOfdm = !contest && comparison.scores[0]?.waveform === "OFDM";
    setText("#constellation-title", contest ? "OTFS against OFDM" : `Constellation${onlyOfdm ? ", OFDM" : ""}`);
    const detail = contest ? "alternate frames, measured" : `EVM ${fixed(trends.evm_percent, 0)} %`;
    const note = constellation?.mcs ? `${mcsName(constellation.mcs)} · ${detail}` : "no header";
    setText("#constellation-note", constellation ? note : "");
    first(contest ? contest[0].constellation : constellation, onlyOfdm ? "OFDM" : "OTFS", contest?.[0]);
    second(contest?.[1].constellation, "OFDM", contest?.[1]);
  };
}

/**
 * @param {string} selector of the side
 * @param {string} plot
 * @returns {(symbols: import("./api.js").Constellation | undefined, waveform: string, score?: import("./api.js").Score) => void}
 */
function side(selector, plot) {
  const root = find(selector, HTMLElement);
  /** @type {(area: import("./plot.js").Area) => void} */
  let paint = () => {};

  // Both axes get the same scale, whatever the shape of the card.
  const redraw = makePlot(plot, {
    x: { label: "In phase", range: (width, height) => [-REACH, REACH].map((end) => end * Math.max(1, width / height)) },
    y: {
      label: "Quadrature",
      room: 2.2,
      space: 3,
      range: (width, height) => [-REACH, REACH].map((end) => end * Math.max(1, height / width)),
    },
    draw: (area) => paint(area),
  });

  return (symbols, waveform, score) => {
    paint = (area) => symbols && draw(area, symbols, colour(waveform === "OFDM" ? "amber" : "blue"));
    redraw();
    if (score) {
      root.title = `${score.waveform} ${score.knows}. Failed frames lost ${score.errors} of the last ${score.bits} bits.`;
      setText(".loss", fixed(score.loss_percent, 0), root);
      setText(".throughput", fixed(score.megabits_per_second, 2), root);
      setText(".evm", fixed(score.evm_percent, 0), root);
    }
  };
}

/**
 * @param {import("./plot.js").Area} area
 * @param {import("./api.js").Constellation} symbols
 * @param {string} fill
 */
function draw(area, { points, reach, levels }, fill) {
  const { ctx, box, x, y, rem } = area;
  const bytes = bytesOf(points);
  const size = Math.max(0.13 * rem, Math.min(box.width, box.height) / 150);
  const levelOf = (/** @type {number} */ byte) => (byte / 127.5 - 1) * reach;
  const isClipped = (/** @type {number} */ byte) => byte === 0 || byte === 255;
  ctx.fillStyle = `${fill}c0`;
  for (let i = 0; i < bytes.length; i += 2) {
    if (!isClipped(bytes[i]) && !isClipped(bytes[i + 1])) {
      ctx.fillRect(x(levelOf(bytes[i])) - size / 2, y(levelOf(bytes[i + 1])) - size / 2, size, size);
    }
  }
  ctx.beginPath();
  for (const re of levels) {
    for (const im of levels) {
      traceCross(area, x(re), y(im), (levels.length > 4 ? 0.7 : 1.3) * size);
    }
  }
  strokeEdged(area, colour("text"), 0.06);
}
