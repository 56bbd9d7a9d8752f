// @ts-check
/** One frame's data symbols as the detector left them, around the ideal points. */
import { bytesOf } from "./api.js";
import { fixed, mcsName, setText } from "./dom.js";
import { colour, makePlot, strokeEdged, traceCross } from "./plot.js";

/** @returns {import("./api.js").Panel} */
export function constellationPanel() {
  /** @type {import("./api.js").State["constellation"]} */
  let symbols;
  const reach = 1.5;

  // Both axes get the same scale, whatever the shape of the card.
  const redraw = makePlot("#constellation-plot", {
    x: { label: "In phase", range: (width, height) => [-reach, reach].map((end) => end * Math.max(1, width / height)) },
    y: {
      label: "Quadrature",
      room: 2.2,
      space: 3,
      range: (width, height) => [-reach, reach].map((end) => end * Math.max(1, height / width)),
    },
    draw: (area) => symbols && draw(area, symbols),
  });

  return ({ constellation, trends }) => {
    symbols = constellation;
    const note = symbols?.mcs ? `${mcsName(symbols.mcs)} · EVM ${fixed(trends.evm_percent, 0)} %` : "no header";
    setText("#constellation-note", symbols ? note : "");
    redraw();
  };
}

/**
 * @param {import("./plot.js").Area} area
 * @param {NonNullable<import("./api.js").State["constellation"]>} symbols
 */
function draw(area, { points, reach, levels }) {
  const { ctx, x, y, rem } = area;
  const bytes = bytesOf(points);
  const size = 0.15 * rem;
  const levelOf = (/** @type {number} */ byte) => (byte / 127.5 - 1) * reach;
  const isClipped = (/** @type {number} */ byte) => byte === 0 || byte === 255;
  ctx.fillStyle = `${colour("blue")}b0`;
  for (let i = 0; i < bytes.length; i += 2) {
    if (!isClipped(bytes[i]) && !isClipped(bytes[i + 1])) {
      ctx.fillRect(x(levelOf(bytes[i])) - size / 2, y(levelOf(bytes[i + 1])) - size / 2, size, size);
    }
  }
  ctx.beginPath();
  for (const re of levels) {
    for (const im of levels) {
      traceCross(area, x(re), y(im), (levels.length > 4 ? 0.06 : 0.16) * rem);
    }
  }
  strokeEdged(area, colour("amber"), 0.08);
}
