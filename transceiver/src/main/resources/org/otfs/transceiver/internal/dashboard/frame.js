// @ts-check
/** Where pilot, guard and data lie on the frame's grid. With several users, the one picked is the brighter. */
import { colour, contextOf, fillUpward, makePlot, strokeEdged } from "./plot.js";

/**
 * @param {import("./api.js").Setup} setup
 * @returns {import("./api.js").Panel}
 */
export function framePanel({ grid }) {
  const image = document.createElement("canvas");
  [image.width, image.height] = [grid.columns, grid.rows];
  let shown = -1;

  const redraw = makePlot("#frame-plot", {
    x: { label: "Delay bin", parts: 4, range: () => [0, grid.columns] },
    y: { label: "Doppler bin", room: 2.2, parts: 2, range: () => [0, grid.rows] },
    grid: false,
    draw(area) {
      const { ctx, x, y, rem } = area;
      ctx.imageSmoothingEnabled = false;
      fillUpward(area, image);
      drawCellEdges(area, grid);
      for (const [column, row] of grid.pilots) {
        ctx.beginPath();
        ctx.arc(x(column + 0.5), y(row + 0.5), 0.3 * rem, 0, 2 * Math.PI);
        strokeEdged(area, colour("amber"), 0.05);
        ctx.fillStyle = colour("amber");
        ctx.fill();
      }
    },
  });

  return ({ values }) => {
    if (values.layer !== shown) {
      shown = Number(values.layer);
      paintCells(image, grid, shown);
      redraw();
    }
  };
}

/**
 * @param {HTMLCanvasElement} image
 * @param {import("./api.js").Grid} grid
 * @param {number} picked
 */
function paintCells(image, { columns, rows, runs }, picked) {
  const ctx = contextOf(image);
  const hasOwnCells = runs.some(([layer]) => layer === picked);
  ctx.clearRect(0, 0, columns, rows);
  let cell = 0;
  for (const [layer, length] of runs) {
    ctx.fillStyle = colour(layer < 0 ? "guard" : "data");
    ctx.globalAlpha = layer < 0 || layer === picked || !hasOwnCells ? 1 : 0.5;
    for (const end = cell + length; cell < end; ) {
      const count = Math.min(end - cell, columns - (cell % columns));
      ctx.fillRect(cell % columns, Math.floor(cell / columns), count, 1);
      cell += count;
    }
  }
}

/**
 * Rules the grid, every bin where there is room and more coarsely where not.
 * @param {import("./plot.js").Area} area
 * @param {import("./api.js").Grid} grid
 */
function drawCellEdges({ ctx, box, x, y, rem }, { columns, rows }) {
  /** @type {(bins: number, pixels: number) => number} */
  const step = (bins, pixels) => 2 ** Math.max(0, Math.ceil(Math.log2((0.45 * rem * bins) / Math.max(1, pixels))));
  ctx.fillStyle = `${colour("card")}80`;
  for (let column = 0; column < columns; column += step(columns, box.width)) {
    ctx.fillRect(Math.round(x(column)), box.top, 1, box.height);
  }
  for (let row = 0; row < rows; row += step(rows, box.height)) {
    ctx.fillRect(box.left, Math.round(y(row)), box.width, 1);
  }
}
