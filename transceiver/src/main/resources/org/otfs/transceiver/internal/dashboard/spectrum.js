// @ts-check
/** The spectrum, and under it the waterfall on the same frequencies. */
import { bytesOf } from "./api.js";
import { fixed, setText } from "./dom.js";
import { colour, contextOf, heatImage, makePlot } from "./plot.js";

const SPAN_DB = 40;
const HEADROOM_DB = 4;
const WATERFALL_SECONDS = 12;
const ROWS_PER_SECOND = 10;

/** The scale follows a weaker signal only after this many updates, so that a pause shows as one. */
const PATIENT_UPDATES = 50;

/** Spends most of the colours on the strong end, where a channel's notches show. */
const CONTRAST = 1.5;

/**
 * @param {import("./api.js").Setup} setup
 * @returns {import("./api.js").Panel}
 */
export function spectrumPanel({ rate_hz: rateHz }) {
  const edge = rateHz / 2e6;
  const history = document.createElement("canvas");
  history.height = WATERFALL_SECONDS * ROWS_PER_SECOND;
  let topDb = -22.5;
  let lowUpdates = PATIENT_UPDATES;
  let shown = 0;
  let lastRow = 0;
  /** @type {number[][]} newest first */
  let rows = [];

  const drawSpectrum = makePlot("#spectrum-plot", {
    x: { room: 0, range: () => [-edge, edge] },
    y: { label: "dBFS", space: 1.6, range: () => [topDb - SPAN_DB, topDb] },
    lines: [colour("blue")],
    filled: true,
  });
  const drawWaterfall = makePlot("#waterfall-plot", {
    x: { label: "Frequency from the centre (MHz)", range: () => [-edge, edge] },
    y: { label: "Time (s)", space: 1.6, range: () => [-WATERFALL_SECONDS, 0] },
    grid: false,
    draw: ({ ctx, box }) => ctx.drawImage(history, box.left, box.top, box.width, box.height),
  });

  /**
   * Rows follow the clock, so that the time axis holds when updates are lost.
   * @param {number[]} powersDb
   * @param {boolean} rescaled whether the older rows need new colours too
   */
  function addRows(powersDb, rescaled) {
    const row = Math.floor((performance.now() / 1000) * ROWS_PER_SECOND);
    const added = Math.min(history.height, lastRow ? row - lastRow : 1);
    lastRow = row;
    rows = [...Array(added).fill(powersDb), ...rows].slice(0, history.height);
    if (history.width !== powersDb.length) {
      history.width = powersDb.length;
    }
    const ctx = contextOf(history);
    ctx.drawImage(history, 0, added);
    (rescaled ? rows : rows.slice(0, added)).forEach((powers, y) => {
      const levels = powers.map((power) => Math.round(255 * Math.min(1, Math.max(0, 1 + (power - topDb) / SPAN_DB)) ** CONTRAST));
      ctx.putImageData(heatImage(levels, levels.length), 0, y);
    });
  }

  return ({ spectrum }) => {
    if (!spectrum || spectrum.number === shown) {
      return;
    }
    shown = spectrum.number;
    const powersDb = Array.from(bytesOf(spectrum.levels), (level) => spectrum.floor_db * (1 - level / 255));
    const wantedDb = Math.max(...powersDb) + HEADROOM_DB;
    lowUpdates = wantedDb < topDb - SPAN_DB / 4 ? lowUpdates + 1 : 0;
    const rescaled = wantedDb > topDb || lowUpdates > PATIENT_UPDATES;
    if (rescaled) {
      // Between two ticks, so that no label is cut at the plot's edge.
      topDb = 5 * Math.round(wantedDb / 5) + 2.5;
    }
    setText("#spectrum-note", `${fixed(rateHz / 1e3 / powersDb.length, 1)} kHz per bin`);
    drawSpectrum(powersDb.map((_, bin) => ((2 * bin) / powersDb.length - 1) * edge), powersDb);
    addRows(powersDb, rescaled);
    drawWaterfall();
  };
}
