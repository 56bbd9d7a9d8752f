// @ts-check
/** The delay-Doppler picture, with the resolved paths and the simulator's true ones over it. */
import { bytesOf } from "./api.js";
import { find, fixed, setText } from "./dom.js";
import { colour, contextOf, fillUpward, heatImage, makePlot, strokeEdged, traceCross } from "./plot.js";

/**
 * @param {import("./api.js").Setup} setup
 * @returns {import("./api.js").Panel}
 */
export function channelPanel({ simulation }) {
  const image = document.createElement("canvas");
  /** @type {import("./api.js").State["channel"]} */
  let channel;
  let delays = [-1, 5];
  let shifts = [-3800, 3800];

  const redraw = makePlot("#channel-plot", {
    x: { label: "Delay after the first path (µs)", range: () => delays },
    y: { label: "Doppler shift from the mean (Hz)", room: 3.4, space: 3, range: () => shifts },
    right: simulation && {
      label: "Closing speed (km/h)",
      room: 3.4,
      space: 3,
      range: () => shifts.map((hertz) => hertz / simulation.hz_per_kmh),
    },
    draw(area) {
      if (channel) {
        fillUpward(area, image);
        drawGrid(area);
        drawPaths(area, channel);
      }
    },
  });
  const everyLevel = Array.from({ length: 256 }, (_, level) => level);
  contextOf(find("#channel-scale", HTMLCanvasElement)).putImageData(heatImage(everyLevel, 256), 0, 0);

  return (state) => {
    channel = state.channel;
    if (channel) {
      ({ delay_us: delays, doppler_hz: shifts } = channel);
      const heat = heatImage(bytesOf(channel.levels), channel.columns);
      [image.width, image.height] = [heat.width, heat.height];
      contextOf(image).putImageData(heat, 0, 0);
      setText("#channel-floor", fixed(-channel.range_db, 0));
    }
    setText("#delay-spread", fixed(state.trends.delay_spread_us, 2));
    setText("#doppler-spread", fixed(state.trends.doppler_spread_hz, 0));
    redraw();
  };
}

/**
 * The picture covers the plot's own grid, so a fainter one goes over it.
 * @param {import("./plot.js").Area} area
 */
function drawGrid({ ctx, box, x, y, ticks }) {
  const shade = (/** @type {number} */ tick) => `${colour("text")}${tick === 0 ? "38" : "12"}`;
  for (const tick of ticks.x) {
    ctx.fillStyle = shade(tick);
    ctx.fillRect(Math.round(x(tick)), box.top, 1, box.height);
  }
  for (const tick of ticks.y) {
    ctx.fillStyle = shade(tick);
    ctx.fillRect(box.left, Math.round(y(tick)), box.width, 1);
  }
}

/**
 * A stronger path gets a larger mark.
 * @param {import("./plot.js").Area} area
 * @param {NonNullable<import("./api.js").State["channel"]>} channel
 */
function drawPaths(area, { truth, resolved, range_db: rangeDb }) {
  const { ctx, x, y, rem } = area;
  for (const [delay, shift, gainDb] of truth) {
    ctx.beginPath();
    ctx.arc(x(delay), y(shift), (1.05 + (0.7 * gainDb) / rangeDb) * rem, 0, 2 * Math.PI);
    strokeEdged(area, colour("blue"), 0.15);
  }
  ctx.beginPath();
  for (const [delay, shift, gainDb] of resolved) {
    traceCross(area, x(delay), y(shift), (0.42 + (0.22 * gainDb) / rangeDb) * rem);
  }
  strokeEdged(area, colour("text"), 0.11);
}
