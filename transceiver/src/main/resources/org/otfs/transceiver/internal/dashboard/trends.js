// @ts-check
/** Throughput, loss, SNR and carrier offset over the last half minute. In a contest the first two have a line for each waveform. */
import { contestOf } from "./api.js";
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
      lines: [colour("blue"), colour("amber")],
      filled: fromZero,
    }),
  );
  let shown = "";

  return (state) => {
    const { trends, values } = state;
    if (shown === `${trends.stamp} ${values.layer}`) {
      return;
    }
    shown = `${trends.stamp} ${values.layer}`;
    FIGURES.forEach(({ key, decimals }, i) => {
      const apart = key === "throughput" || key === "loss" ? contestOf(state)?.map((score) => score[key]) : undefined;
      const lines = apart ?? [trends[key]];
      // Side by side there is room for one digit less.
      setText(`#${key}-now`, fixed(lines[0]?.at(-1), apart ? decimals - 1 : decimals));
      if (apart) {
        setText(`#${key}-ofdm`, fixed(apart[1]?.at(-1), decimals - 1));
      }
      plots[i](trends.seconds, ...lines);
    });
  };
}
