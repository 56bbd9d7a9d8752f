// @ts-check
/** Throughput, loss, SNR and carrier offset over the last half minute. */
import { fixed, setText } from "./dom.js";
import { colour, makePlot } from "./plot.js";

/**
 * The least span keeps a steady figure's jitter from filling its plot.
 * @type {{key: "throughput" | "loss" | "snr" | "offset", decimals: number, leastSpan: number, fromZero: boolean}[]}
 */
const FIGURES = [
  { key: "throughput", decimals: 2, leastSpan: 0.1, fromZero: true },
  { key: "loss", decimals: 1, leastSpan: 5, fromZero: true },
  { key: "snr", decimals: 1, leastSpan: 10, fromZero: false },
  { key: "offset", decimals: 2, leastSpan: 2, fromZero: false },
];

/** @returns {import("./api.js").Panel} */
export function trendsPanel() {
  const plots = FIGURES.map(({ key, leastSpan, fromZero }) =>
    makePlot(`#${key}-plot`, {
      x: { unit: " s", parts: 2, range: (_width, _height, oldest) => [10 * Math.min(-1, Math.round((oldest ?? 0) / 10)), 0] },
      y: {
        room: 2.4,
        space: 1.7,
        range(_width, _height, least, most) {
          const [low, high] = [fromZero ? 0 : (least ?? 0), most ?? 0];
          const span = 1.15 * Math.max(leastSpan, high - low);
          return fromZero ? [0, span] : [(low + high - span) / 2, (low + high + span) / 2];
        },
      },
      line: colour(key === "loss" ? "amber" : "blue"),
      filled: fromZero,
    }),
  );
  let shown = "";

  return ({ trends, values }) => {
    if (shown === `${trends.stamp} ${values.layer}`) {
      return;
    }
    shown = `${trends.stamp} ${values.layer}`;
    FIGURES.forEach(({ key, decimals }, i) => {
      setText(`#${key}-now`, fixed(trends[key]?.at(-1), decimals));
      plots[i](trends.seconds, trends[key]);
    });
  };
}
