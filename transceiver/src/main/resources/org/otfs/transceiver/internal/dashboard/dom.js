// @ts-check
/** Small helpers for the document. Text only ever goes in as text. */

const REFUSAL_MS = 6000;
let refusalTimer = 0;

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [root]
 * @returns {T}
 */
export function find(selector, type, root = document) {
  const element = root.querySelector(selector);
  if (!(element instanceof type)) {
    throw new Error(`the page has no ${selector}`);
  }
  return element;
}

/**
 * Leaves unchanged text alone, so that a selection lasts and a screen reader does not repeat it.
 * @param {string} selector
 * @param {string} text
 * @param {ParentNode} [root]
 */
export function setText(selector, text, root) {
  const element = find(selector, HTMLElement, root);
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/**
 * Gives a list one copy of a template for each item, and fills them.
 * @template T
 * @param {string} list
 * @param {string} template
 * @param {T[]} items
 * @param {(row: HTMLElement, item: T) => void} fill
 */
export function fillRows(list, template, items, fill) {
  const parent = find(list, HTMLElement);
  if (parent.children.length !== items.length) {
    parent.replaceChildren(...items.map(() => find(template, HTMLTemplateElement).content.cloneNode(true)));
  }
  for (const [i, item] of items.entries()) {
    fill(find(`li:nth-child(${i + 1})`, HTMLElement, parent), item);
  }
}

/**
 * @param {HTMLElement} row
 * @param {number} share
 */
export function setBar(row, share) {
  find(".bar i", HTMLElement, row).style.width = `${100 * Math.max(0, Math.min(1, share))}%`;
}

/** @param {unknown} error */
export function showRefusal(error) {
  setText("#refusal", error instanceof Error ? error.message : String(error));
  clearTimeout(refusalTimer);
  refusalTimer = setTimeout(() => setText("#refusal", ""), REFUSAL_MS);
}

/**
 * Writes a number with a true minus sign, or a dash where there is none.
 * @param {number | null | undefined} value
 * @param {number} decimals
 */
export const fixed = (value, decimals) =>
  value == null ? "–" : Number(value.toFixed(decimals)).toFixed(decimals).replace("-", "−");

/** @param {string} mcs as the command line writes it */
export const mcsName = (mcs) => mcs.replace("-", " ").replace("qpsk", "QPSK").replace("qam", "-QAM");
