// @ts-check
/** The mark at the top right, and patience with a server that has gone away. */
import { setText } from "./dom.js";

const RETRY_MS = 1000;

const STATUS = {
  receiving: "Receiving",
  losing: "Most frames are lost",
  failing: "Frames found, none decoded",
  silent: "No signal",
  emulating: "Channel emulated",
  lost: "Connection lost",
};

/** @param {number} milliseconds */
export const sleep = (milliseconds) => new Promise((wake) => setTimeout(wake, milliseconds));

/**
 * @param {keyof typeof STATUS} link
 * @param {string} [words] in place of the usual ones
 */
export function showLink(link, words = STATUS[link]) {
  document.body.dataset.link = link;
  setText("#status", words);
}

/** @param {import("./api.js").State} state */
export function showReception({ channel, trends, losing }) {
  const reason = losing?.reason ?? "";
  setText("#reason", reason.charAt(0).toUpperCase() + reason.slice(1));
  if (!channel) {
    showLink("silent");
  } else if (trends.frames_found > 0 && trends.frames_ok === 0) {
    showLink("failing");
  } else if (losing?.waveform) {
    showLink("losing", `Most ${losing.waveform} frames are lost`);
  } else {
    showLink(losing ? "losing" : "receiving");
  }
}

/**
 * @template T
 * @param {() => Promise<T>} ask
 * @returns {Promise<T>}
 */
export async function untilAnswered(ask) {
  for (;;) {
    try {
      return await ask();
    } catch {
      showLink("lost");
      await sleep(RETRY_MS);
    }
  }
}
