// @ts-check
/** The two panels that are lists of bars: the stages' load, and OTFS against OFDM. */
import { fillRows, find, fixed, setBar, setText } from "./dom.js";

const BUSY = 0.8;
const DECADES = 6;

/** @type {import("./api.js").Panel} */
export function loadPanel({ load }) {
  fillRows("#stages", "#stage", load.stages, (row, { name, share }) => {
    setText(".name", name, row);
    setText(".share", `${fixed(100 * share, 0)} %`, row);
    setBar(row, share);
    row.classList.toggle("busy", share > BUSY);
  });
  setText("#load-words", load.words);
  find("#load-words", HTMLElement).classList.toggle("trouble", load.trouble);
}

/** @type {import("./api.js").Panel} */
export function comparisonPanel({ comparison }) {
  if (!comparison && find("#scores", HTMLElement).children.length > 0) {
    // A control has changed: the rows keep their places while the counts start again.
    for (const row of document.querySelectorAll("#scores li")) {
      setText(".rate", "…", row);
    }
    return;
  }
  setText("#comparison-note", comparison?.refusal ?? "Counting errors…");
  fillRows("#scores", "#score", comparison?.scores ?? [], (row, { waveform, knows, bits, errors }) => {
    row.dataset.waveform = waveform;
    row.title = `${errors} wrong of ${bits} bits`;
    setText(".waveform", waveform, row);
    setText(".knows", knows, row);
    setText(".rate", errors > 0 ? scientific(errors / bits) : `0 in ${fixed(bits / 1e3, 0)} kbit`, row);
    setBar(row, 1 + Math.log10(errors / bits) / DECADES);
  });
}

/** @param {number} rate under 1 */
function scientific(rate) {
  const [digits, exponent] = rate.toExponential(1).split("e");
  return `${digits} × 10⁻${"⁰¹²³⁴⁵⁶⁷⁸⁹"[-Number(exponent)]}`;
}
