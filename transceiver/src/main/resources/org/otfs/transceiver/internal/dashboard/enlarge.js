// @ts-check
/** Lets any panel fill the room of all. The controls stay in reach above it. */
import { find } from "./dom.js";

export function offerEnlarging() {
  const cards = [...document.querySelectorAll("main > .card")];

  /** @param {Element | null} chosen */
  function enlarge(chosen) {
    for (const card of cards) {
      card.classList.toggle("enlarged", card === chosen);
      const button = find(".enlarge", HTMLButtonElement, card);
      button.setAttribute("aria-pressed", String(card === chosen));
      button.title = card === chosen ? "Show all panels (Esc)" : "Enlarge this panel";
    }
  }

  for (const card of cards) {
    card.append(find("#enlarge", HTMLTemplateElement).content.cloneNode(true));
    find(".enlarge", HTMLButtonElement, card).addEventListener("click", () =>
      enlarge(card.classList.contains("enlarged") ? null : card),
    );
  }
  document.addEventListener("keydown", ({ key }) => key === "Escape" && enlarge(null));
  enlarge(null);
}
