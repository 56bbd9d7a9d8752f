// @ts-check
/** The mark at the top right, and patience with a server that has gone away. */
import { setText } from "./dom.js";

const RETRY_MS = 1000;

const STATUS = {
  receiving: "Receiving",
  failing: "Frames found, none decoded",
  silent: "No signal",
  emulating: "Channel emulated",
  lost: "Connection lost",
};

/** @param {number} milliseconds */
export const sleep = (milliseconds) => new Promise((wake) => setTimeout(wake, milliseconds));

/** @param {keyof typeof STATUS} link */
export function showLink(link) {
  document.body.dataset.link = link;
  setText("#status", STATUS[link]);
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
