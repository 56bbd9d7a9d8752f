// @ts-check
/** Sends a text or a picture into the simulated link, and shows what comes out of the receiver. */
import { getPicture, sendMessage } from "./api.js";
import { find, fixed, setText, showRefusal } from "./dom.js";
import { contextOf } from "./plot.js";
import { shrunkPicture, testCard } from "./pictures.js";

/**
 * @param {import("./api.js").Setup} setup
 * @returns {import("./api.js").Panel}
 */
export function messagePanel({ simulation }) {
  const card = find("#message-card", HTMLElement);
  card.hidden = !simulation;
  if (simulation) {
    offerSending();
  }
  const canvas = find("#arrival-picture", HTMLCanvasElement);
  canvas.getContext("2d", { willReadFrequently: true });
  const text = find("#arrival-text", HTMLElement);
  let shown = "";
  let loading = false;

  /** @param {boolean} whole */
  async function loadPicture(whole) {
    loading = true;
    // An <img> draws the rows that have come, where createImageBitmap would refuse the picture.
    const image = new Image();
    try {
      image.src = URL.createObjectURL(await getPicture());
      await new Promise((loaded, failed) => Object.assign(image, { onload: loaded, onerror: failed }));
      const scale = Math.min(1, 1600 / Math.max(image.width, image.height));
      [canvas.width, canvas.height] = [Math.ceil(scale * image.width), Math.ceil(scale * image.height)];
      contextOf(canvas).drawImage(image, 0, 0, canvas.width, canvas.height);
      if (!whole) {
        clearMissingRows(canvas);
      }
    } catch {
      // Too little of it has come, or it is damaged.
      contextOf(canvas).clearRect(0, 0, canvas.width, canvas.height);
    } finally {
      URL.revokeObjectURL(image.src);
      loading = false;
    }
  }

  return ({ arrival }) => {
    const key = `${arrival?.number} ${arrival?.bytes} ${arrival?.whole}`;
    if (!arrival || key === shown || loading) {
      return;
    }
    shown = key;
    card.hidden = false;
    const of = arrival.size && !arrival.whole ? ` of ${size(arrival.size)}` : "";
    setText("#arrival-note", `${size(arrival.bytes)}${of} received`);
    find("#arrival-progress", HTMLProgressElement).value = arrival.whole ? 1 : arrival.bytes / (arrival.size ?? Infinity);
    find("#arrival-hint", HTMLElement).hidden = true;
    canvas.hidden = !arrival.picture;
    text.hidden = arrival.text === undefined;
    setText("#arrival-text", arrival.text ?? "");
    text.scrollTop = text.scrollHeight;
    if (arrival.picture) {
      loadPicture(arrival.whole);
    }
  };
}

/**
 * A decoder leaves mid-grey where a JPEG has not come yet.
 * @param {HTMLCanvasElement} canvas
 */
function clearMissingRows(canvas) {
  const ctx = contextOf(canvas);
  const edge = ctx.getImageData(canvas.width - 1, 0, 1, canvas.height).data;
  let rows = canvas.height;
  while (rows > 0 && edge.subarray(4 * rows - 4, 4 * rows - 1).every((value) => value === 128)) {
    rows--;
  }
  ctx.clearRect(0, rows, canvas.width, canvas.height);
}

/** @param {Blob | string} body */
function send(body) {
  setText("#arrival-note", "sending…");
  return sendMessage(body);
}

function offerSending() {
  const input = find("#message", HTMLInputElement);
  const file = find("#picture", HTMLInputElement);
  find("#send", HTMLFormElement).addEventListener("submit", (event) => {
    event.preventDefault();
    if (input.value) {
      send(input.value).then(() => (input.value = ""), showRefusal);
    }
  });
  find("#send-card", HTMLElement).addEventListener("click", () => testCard().then(send).catch(showRefusal));
  find("#pick-picture", HTMLElement).addEventListener("click", () => file.click());
  file.addEventListener("change", () => {
    if (file.files?.length) {
      shrunkPicture(file.files[0]).then(send).catch(showRefusal).finally(() => (file.value = ""));
    }
  });
}

/** @param {number} bytes */
const size = (bytes) => (bytes < 1000 ? `${bytes} B` : `${fixed(bytes / 1e3, 1)} kB`);
