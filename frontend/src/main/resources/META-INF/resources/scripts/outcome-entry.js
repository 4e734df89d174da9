// @ts-check
// What the entry of an outcome needs from the browser.

/** @typedef {HTMLElement & { movedByServer?: boolean }} Scores */

/**
 * Moves on to the next item. The flag keeps this move from being reported back, behind what has been typed since.
 * @param {Scores} scores
 */
function focusScores(scores) {
  scores.movedByServer = true;
  const input = scores.querySelector('input:checked') ?? scores.querySelector('input');
  if (input instanceof HTMLElement) input.focus({ preventScroll: true });
  scores.movedByServer = false;
  scores.scrollIntoView({ block: 'nearest' });
}

Object.assign(window, { focusScores });

window.addEventListener('beforeunload', (event) => {
  if (document.querySelector('.entry[unsaved]')) event.preventDefault();
});
