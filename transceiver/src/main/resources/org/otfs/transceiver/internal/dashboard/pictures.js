// @ts-check
/** Pictures to send, as JPEGs small enough to cross the narrowest profile in seconds. */
import { colour, contextOf } from "./plot.js";

const LONGEST_SIDE = 900;

/**
 * @param {number} width
 * @param {number} height
 * @param {(ctx: CanvasRenderingContext2D) => void} paint
 * @returns {Promise<Blob>}
 */
function jpeg(width, height, paint) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  paint(contextOf(canvas));
  return new Promise((made, failed) =>
    canvas.toBlob((blob) => (blob ? made(blob) : failed(new Error("the picture is empty"))), "image/jpeg", 0.88),
  );
}

/** @param {Blob} file */
export async function shrunkPicture(file) {
  const image = await createImageBitmap(file).catch(() => {
    throw new Error("that file is not a JPEG, PNG, GIF or WebP picture");
  });
  const scale = Math.min(1, LONGEST_SIDE / Math.max(image.width, image.height));
  const [width, height] = [Math.ceil(scale * image.width), Math.ceil(scale * image.height)];
  return jpeg(width, height, (ctx) => {
    ctx.fillStyle = "white";
    ctx.fillRect(0, 0, width, height);
    ctx.drawImage(image, 0, 0, width, height);
  });
}

/** Hills at dusk with a mast, and the time, so that each card is a new one. */
export function testCard() {
  const [width, height] = [900, 400];
  return jpeg(width, height, (ctx) => {
    const sky = ctx.createLinearGradient(0, 0, 0, height);
    for (const [i, stop] of ["#141b4d", "#68207a", "#e8683e", "#fab43a"].entries()) {
      sky.addColorStop(i / 3.8, stop);
    }
    ctx.fillStyle = sky;
    ctx.fillRect(0, 0, width, height);
    ctx.fillStyle = "#fef8be";
    ctx.arc(560, 270, 56, 0, 2 * Math.PI);
    ctx.fill();
    ["#7c2f6b", "#45205f", "#17132f"].forEach((shade, ridge) => {
      ctx.beginPath();
      for (let x = 0; x <= width; x += 5) {
        ctx.lineTo(x, 275 + 38 * ridge + 22 * Math.sin(x / (95 + 30 * ridge) + 2.2 * ridge) + 7 * Math.sin(x / 37 + ridge));
      }
      ctx.lineTo(width, height);
      ctx.lineTo(0, height);
      ctx.fillStyle = shade;
      ctx.fill();
    });
    ctx.fill(new Path2D("M738 380 L760 140 L782 380 Z"));
    ctx.strokeStyle = colour("text");
    ctx.lineWidth = 4;
    for (const radius of [24, 48, 72]) {
      for (const side of [0, Math.PI]) {
        ctx.beginPath();
        ctx.arc(760, 135, radius, side - 0.6, side + 0.6);
        ctx.stroke();
      }
    }
    const family = getComputedStyle(document.body).fontFamily;
    ctx.fillStyle = colour("text");
    ctx.font = `700 76px ${family}`;
    ctx.fillText("Hello, OTFS", 48, 116);
    ctx.font = `36px ${family}`;
    ctx.fillText(`Sent at ${new Date().toLocaleTimeString()}`, 52, 172);
  });
}
