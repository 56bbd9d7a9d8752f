// @ts-check
/** How busy each stage is. */
import { fillRows, find, fixed, setBar, setText } from "./dom.js";

const BUSY = 0.8;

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
