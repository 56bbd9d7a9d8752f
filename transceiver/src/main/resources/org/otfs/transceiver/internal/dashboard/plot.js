// @ts-check
/** uPlot, dressed for this page: plots that fill their box, and follow the page's type size and colours. */
import uPlot from "./uPlot.esm.js";
import { find } from "./dom.js";

/**
 * @typedef {object} Axis
 * @property {(width: number, height: number, least: number | null, most: number | null) => number[]} range
 *     from the size of the plotting area and the extent of the data
 * @property {string} [label]
 * @property {string} [unit] follows each tick
 * @property {number} [room] for the ticks, in rem; 0 hides them
 * @property {number} [space] between ticks, in rem
 * @property {number} [parts] puts a tick at each end, and this many equal parts between them
 *
 * @typedef {object} Area the plotting area, in the canvas's pixels
 * @property {CanvasRenderingContext2D} ctx
 * @property {{left: number, top: number, width: number, height: number}} box
 * @property {(value: number) => number} x
 * @property {(value: number) => number} y
 * @property {number} rem
 * @property {Record<string, number[]>} ticks by axis
 */

const rootStyle = getComputedStyle(document.documentElement);

/** @type {Map<string, string>} */
const colours = new Map();

/** @param {string} name of a variable in the style sheet */
export function colour(name) {
  const value = colours.get(name) ?? rootStyle.getPropertyValue(`--${name}`).trim();
  colours.set(name, value);
  return value;
}

/** Dark to bright through violet and orange. Its lightness only rises, so it reads without colour too. */
const HEAT_STOPS = [[10, 14, 24], [38, 24, 84], [104, 32, 122], [176, 54, 106], [232, 104, 62], [250, 180, 58], [254, 248, 190]];
const HEAT = Array.from({ length: 256 }, (_, level) => {
  const place = (level / 256) * (HEAT_STOPS.length - 1);
  const [from, to] = HEAT_STOPS.slice(Math.floor(place));
  return [...from.map((value, i) => value + (to[i] - value) * (place % 1)), 255];
});

/**
 * @param {ArrayLike<number>} levels whole numbers from 0 to 255, row by row
 * @param {number} columns
 */
export function heatImage(levels, columns) {
  const image = new ImageData(columns, levels.length / columns);
  for (let i = 0; i < levels.length; i++) {
    image.data.set(HEAT[levels[i]], 4 * i);
  }
  return image;
}

/** @param {HTMLCanvasElement} canvas */
export const contextOf = (canvas) => /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

/**
 * Makes a plot of some lines, each of a colour, or of whatever `draw` paints, and returns what redraws it.
 * @param {string} selector
 * @param {{x: Axis, y: Axis, right?: Axis, lines?: string[], filled?: boolean, grid?: boolean, draw?: (area: Area) => void}} spec
 * @returns {(xs?: number[], ...ys: ((number | null)[] | undefined)[]) => void}
 */
export function makePlot(selector, spec) {
  const element = find(selector, HTMLElement);
  /** @type {uPlot | undefined} */
  let plot;
  const { lines = [""] } = spec;
  /** @type {(xs: number[], ys: ((number | null)[] | undefined)[]) => uPlot.AlignedData} */
  const aligned = (xs, ys) => [xs, ...lines.map((_, i) => ys[i] ?? xs.map(() => null))];
  let data = aligned([0, 1], []);
  // uPlot fixes its fonts when it is made, and they change with the window.
  new ResizeObserver(() => {
    plot?.destroy();
    plot = element.clientHeight > 0 ? new uPlot(options(element, spec), data, element) : undefined;
  }).observe(element);
  return (xs, ...ys) => {
    data = xs && xs.length > 1 ? aligned(xs, ys) : aligned([0, 1], []);
    plot?.setData(data);
  };
}

/**
 * @param {HTMLElement} element
 * @param {Parameters<typeof makePlot>[1]} spec
 * @returns {uPlot.Options}
 */
function options(element, { x, y, right, lines = [""], filled, grid = true, draw }) {
  const rem = parseFloat(getComputedStyle(element).fontSize);
  const font = `${Math.round(0.85 * rem)}px ${rootStyle.fontFamily}`;
  /** @type {(axis: Axis, usualRoom: number) => number} */
  const thickness = (axis, usualRoom) => ((axis.room ?? usualRoom) + (axis.label ? 1.2 : 0)) * rem;
  const width = element.clientWidth - thickness(y, 2.6) - (right ? thickness(right, 2.6) : 0.9 * rem);
  const height = element.clientHeight - thickness(x, 1.4) - 0.5 * rem;
  /** @type {Area["ticks"]} */
  const ticks = {};

  /** @type {(axis: Axis, scale: string, side: number) => uPlot.Axis} */
  const axisOf = (axis, scale, side) => ({
    scale,
    side,
    font,
    labelFont: font,
    label: axis.label,
    labelSize: 1.2 * rem,
    size: (axis.room ?? (scale === "x" ? 1.4 : 2.6)) * rem,
    space: (axis.space ?? (scale === "x" ? 4 : 2.4)) * rem,
    gap: 0.3 * rem,
    stroke: colour("muted"),
    ticks: { show: false },
    grid: { show: grid && scale !== "right", stroke: colour("line"), width: 1 },
    ...(axis.parts && { splits: (_plot, _index, least, most) => evenTicks(least, most, axis.parts ?? 1) }),
    values(_, chosen) {
      ticks[scale] = chosen;
      return chosen.map((tick) => (axis.room === 0 ? "" : `${+tick.toFixed(4)}${axis.unit ?? ""}`.replace("-", "−")));
    },
  });
  /** @type {(axis: Axis) => uPlot.Scale} */
  const scaleOf = (axis) => ({
    time: false,
    range: (_, least, most) => /** @type {[number, number]} */ (axis.range(width, height, least, most)),
  });

  return {
    width: element.clientWidth,
    height: element.clientHeight,
    padding: [0.5 * rem, right ? 0 : 0.9 * rem, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: scaleOf(x), y: scaleOf(y), ...(right && { right: { ...scaleOf(right), from: "y" } }) },
    axes: [axisOf(x, "x", 2), axisOf(y, "y", 3), ...(right ? [axisOf(right, "right", 1)] : [])],
    series: [
      {},
      ...lines.map((line) => ({
        stroke: line,
        fill: filled ? `${line}26` : undefined,
        fillTo: (/** @type {uPlot} */ plot) => plot.scales.y.min ?? 0,
        width: 0.12 * rem,
        points: { show: false },
      })),
    ],
    hooks: { draw: draw ? [(plot) => paint(plot, rem, ticks, draw)] : [] },
  };
}

/** @type {(least: number, most: number, parts: number) => number[]} */
const evenTicks = (least, most, parts) =>
  Array.from({ length: parts + 1 }, (_, part) => Math.round(least + ((most - least) * part) / parts));

/**
 * @param {uPlot} plot
 * @param {number} rem
 * @param {Area["ticks"]} ticks
 * @param {(area: Area) => void} draw
 */
function paint(plot, rem, ticks, draw) {
  const { ctx, bbox: box } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(box.left, box.top, box.width, box.height);
  ctx.clip();
  draw({
    ctx,
    box,
    ticks,
    x: (value) => plot.valToPos(value, "x", true),
    y: (value) => plot.valToPos(value, "y", true),
    rem: rem * devicePixelRatio,
  });
  ctx.restore();
}

/**
 * Stretches an image over the plotting area, with its first row at the bottom.
 * @param {Area} area
 * @param {HTMLCanvasElement} image
 */
export function fillUpward({ ctx, box }, image) {
  ctx.save();
  ctx.translate(box.left, box.top + box.height);
  ctx.scale(1, -1);
  ctx.drawImage(image, 0, 0, box.width, box.height);
  ctx.restore();
}

/**
 * @param {Area} area
 * @param {number} x
 * @param {number} y
 * @param {number} arm in pixels
 */
export function traceCross({ ctx }, x, y, arm) {
  ctx.moveTo(x - arm, y);
  ctx.lineTo(x + arm, y);
  ctx.moveTo(x, y - arm);
  ctx.lineTo(x, y + arm);
}

/**
 * Strokes the current path with a dark edge, so that it shows on any part of a heat map.
 * @param {Area} area
 * @param {string} stroke
 * @param {number} width in rem
 */
export function strokeEdged({ ctx, rem }, stroke, width) {
  ctx.lineCap = "round";
  ctx.strokeStyle = `${colour("page")}c0`;
  ctx.lineWidth = (width + 0.14) * rem;
  ctx.stroke();
  ctx.strokeStyle = stroke;
  ctx.lineWidth = width * rem;
  ctx.stroke();
}
