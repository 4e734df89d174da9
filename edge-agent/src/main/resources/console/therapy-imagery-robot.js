// Imagery against rest: a cross, then the impaired hand or a ring. The hand closes when the imagery is detected.

import { Hand } from './hand.js';
import { blankPicture, caption, cross, restRing } from './picture.js';

/** @import { Mount } from './types.js' */

/** @type {Mount} */
export function mount(container) {
  const picture = container.appendChild(blankPicture());
  const hand = new Hand();

  return ({ scene, asks, text }) => {
    if (scene === 'rest') {
      picture.replaceChildren();
      return 'Relax';
    }
    if (scene === 'prepare') {
      picture.replaceChildren(cross());
      return 'Look at the cross';
    }
    if (scene === 'keep-still') {
      picture.replaceChildren(...restRing());
      return 'Rest';
    }
    const detected = scene === 'detected';
    const which = asks?.hand ?? text;
    const words = detected ? 'Well done' : `Imagine moving your ${which} hand`;
    hand.place(which, detected);
    hand.move(detected, detected);
    picture.replaceChildren(hand.element, caption(words));
    return words;
  };
}
