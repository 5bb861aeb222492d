import { byId, fill } from "../common/dom.js";
import { typeset } from "../common/formula.js";

/** @param {State} state */
export function showCaption({ title, scene, author, formula, refined_to }) {
  fill(byId("title"), title ?? scene ?? "");
  fill(byId("author"), author ?? "");
  fill(byId("formula"), ...typeset(formula ?? ""));
  byId("formula").title = formula ?? "";
  // A degree stands in the formula already.
  const refinement = refined_to?.startsWith("degree") ? "Refined for this zoom" : `Refined to ${refined_to}`;
  fill(byId("refinement"), refined_to ? refinement : "");
  document.title = title ? `${title} · Rootlight` : "Rootlight";
}

/**
 * Says that a black picture is no failure, if it is one of an empty view.
 * @param {State} state
 */
export function emptiness({ roots_in_view, progress = 0, seconds = 0 }) {
  if (roots_in_view !== 0) return "";
  if (progress === 1) return "This view is empty: no roots lie here.";
  return progress > 0 && seconds > 1 ? "This view is empty so far." : "";
}

/**
 * Makes one button serve to pause and to resume.
 * @param {HTMLElement} button
 * @param {boolean} [paused]
 */
export function showPause(button, paused) {
  const [label, symbol] = paused ? ["Resume", "play"] : ["Pause", "pause"];
  if (button.title === label) return;
  button.ariaLabel = button.title = label;
  button.querySelector("use")?.setAttribute("href", `page/symbols.svg#${symbol}`);
}
