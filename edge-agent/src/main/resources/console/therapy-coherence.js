// A cursor rises from the dark, where the participant rests, into the green, where they move slowly. A hand moves when that is detected.

import { assign, capitalised, svg } from './dom.js';
import { Hand } from './hand.js';
import { blankPicture, caption, message } from './picture.js';

/** @import { Mount } from './types.js' */

const TOP = -330;
const BOTTOM = 230;
const CURSOR_RADIUS = 44;
const AMBER = '#ffd166';

/** @type {Record<string, string>} */
const EFFORTS = { ED: 'stretch your fingers', FD: 'make a fist', TRI: 'straighten your elbow', BIC: 'bend your elbow', DELT: 'lift your arm sideways' };

/** @param {number} share of the trial */
const heightAt = (share) => BOTTOM + share * (TOP - BOTTOM);

/**
 * @param {Record<string, number>} values
 * @param {number} x of its middle
 * @param {number} width
 */
function track(values, x, width) {
  const top = TOP - CURSOR_RADIUS;
  const box = { x: x - width / 2, y: top, width };
  return [
    svg('rect', { ...box, height: BOTTOM + CURSOR_RADIUS - top, fill: '#000', stroke: '#5d7c94', 'stroke-width': 6 }),
    svg('rect', { ...box, height: heightAt(values.line) - top, fill: '#23915f' }),
    svg('circle', { cx: x, cy: heightAt(values.cursor), r: CURSOR_RADIUS, fill: '#fff' }),
  ];
}

/** @type {Mount} */
export function mount(container) {
  const picture = container.appendChild(blankPicture());
  const hand = new Hand();
  let shown = '';

  return ({ scene, text, values }) => {
    const entering = scene !== shown;
    shown = scene;
    const side = values.right ? 'right' : 'left';
    const grasp = text === 'grasp';
    const movement = `${grasp ? 'close' : 'open'} your ${side} hand`;
    const effort = `${capitalised(side)}: ${EFFORTS[text] ?? `tense ${text}`}`;
    /** @type {(words: string, ...parts: Element[]) => string} */
    const draw = (words, ...parts) => {
      picture.replaceChildren(...parts);
      return words;
    };

    if (scene === 'get-ready' || scene === 'break') {
      const next = scene === 'break' ? `Slowly ${movement}` : effort;
      return draw(`Relax. Next: ${next}`, message('Relax', -60), caption(`In ${values.seconds} s:`, 80), caption(next, 170));
    }
    if (scene === 'maximal') {
      const disc = svg('circle', { cy: -110, r: 220, fill: '#23915f' });
      const countdown = message(String(values.seconds), -80);
      return draw(`${effort}, as hard as you can`, disc, countdown, message(effort, 240), caption('as hard as you can', 340));
    }
    if (scene === 'pause') return draw('Relax', message('Relax'));
    if (scene === 'closing') return draw('Relax. The device will close your hand', message('Relax', -30), caption('The device will close your hand', 90));
    if (scene === 'rest' || scene === 'move') {
      const words = scene === 'rest' ? 'Keep still' : `Slowly ${movement}`;
      return draw(words, ...track(values, 0, 520), caption(words));
    }

    const rewarded = scene === 'detected';
    const words = rewarded ? 'Well done, keep going' : `Gently: only ${grasp ? 'close' : 'open'}, do not stiffen`;
    if (entering) {
      hand.place(side, rewarded, { y: 130, size: 1.05 });
      hand.move(!grasp, false);
      if (rewarded) hand.move(grasp, true);
    }
    return draw(words, ...track(values, -360, 110), hand.element, assign(caption(words), rewarded ? {} : { color: AMBER }));
  };
}
