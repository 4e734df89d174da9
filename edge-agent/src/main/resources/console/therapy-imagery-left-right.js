// Left against right imagery: a cross, an arrow and then a bar; or the participant's own hands, of which one closes and opens.

import { capitalised, svg } from './dom.js';
import { OwnHands } from './own-hands.js';
import { blankPicture, caption, cross } from './picture.js';

/** @import { Mount } from './types.js' */

const FULL_BAR = 560;
const ARROW = 'M-260 -60H50V-170L260 0L50 170V60H-260Z';

/** @param {string} hand */
const arrow = (hand) => svg('path', { fill: 'currentcolor', d: ARROW, transform: `scale(${hand === 'right' ? 1 : -1} 1)` });

/**
 * @param {number} length from -1, all the way left, to 1
 * @param {string} hand
 */
function bar(length, hand) {
  const agrees = (length > 0) === (hand === 'right');
  const extent = { x: FULL_BAR * Math.min(length, 0), y: -80, width: FULL_BAR * Math.abs(length), height: 160 };
  return [
    svg('rect', { ...extent, class: agrees ? 'success' : '', fill: 'currentcolor', opacity: agrees ? 1 : 0.45 }),
    svg('path', { class: 'line', d: 'M0 -140V140' }),
  ];
}

/** @type {Mount} */
export function mount(container) {
  const picture = blankPicture();
  container.style.position = 'relative';
  Object.assign(picture.style, { position: 'absolute', inset: '0' });
  container.append(picture);
  /** @type {OwnHands | null} */
  let hands = null;

  return ({ scene, asks, values }) => {
    const [feedback, phase] = scene.split('-');
    const hand = asks?.hand ?? '';
    const words = hand ? `Imagine moving your ${hand} hand` : phase === 'ready' ? 'Look at the cross' : 'Relax';
    const label = hand ? [caption(`${capitalised(hand)} hand`, 300)] : [];
    if (feedback === 'hands') {
      // They are first asked for in a pause, so the time that making them takes delays no cue.
      hands ??= new OwnHands();
      if (!hands.element.isConnected) container.prepend(hands.element);
      hands.show([values.left, values.right]);
      picture.replaceChildren(...(phase === 'pause' ? [] : [cross(26)]), ...label);
      return words;
    }
    hands?.element.remove();
    if (phase === 'feedback') {
      picture.replaceChildren(...bar(values.bar, hand), ...label);
      return values.bar === 0 ? words : `${words}. The bar points ${values.bar > 0 ? 'right' : 'left'}`;
    }
    picture.replaceChildren(...(hand ? [arrow(hand)] : phase === 'ready' ? [cross()] : []), ...label);
    return words;
  };
}
