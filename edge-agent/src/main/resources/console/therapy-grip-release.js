// Grip release: a circle as high as the force, and a box to keep it in. Its colour gives the task, which the caption repeats in words.

import { assign, svg } from './dom.js';
import { blankPicture } from './picture.js';

/** @import { Mount } from './types.js' */

const GREEN = '#5fd38d';
const YELLOW = '#ffd84d';
const BLUE = '#5cb3ff';
const RED = '#ff6b6b';
const RADIUS = 85;
/** Where the circle's centre lies with no force, and how far up the box may reach. */
const FLOOR = 300;
const CEILING = -290;

/** @type {Record<string, string>} */
const ABORTED = {
  'left-box': 'The circle left the box',
  'timed-out': 'Time is up',
  'not-reached': 'Let go, and rest',
  'bad-signal': 'Signal lost: let go',
};

/**
 * @param {string} scene
 * @param {string} text
 * @param {number} newtons
 * @returns {string | undefined} the words of a scene that has nothing else
 */
function messageOf(scene, text, newtons) {
  return {
    rest: 'Rest',
    zero: 'Let go of the handle',
    load: `Put on the ${newtons} N load`,
    weigh: 'Leave the load still',
    unload: 'Take the load off',
    release: 'Release',
    aborted: ABORTED[text],
  }[scene];
}

/**
 * @param {string} scene
 * @param {boolean} yellow
 * @returns {string[]} the circle's colour, and the caption
 */
function taskOf(scene, yellow) {
  const imagery = yellow ? [YELLOW, 'Imagine letting go'] : [BLUE, 'Clear your mind'];
  return {
    warning: yellow ? [YELLOW, 'Get ready to release'] : [BLUE, 'You will keep gripping'],
    keep: [BLUE, 'Keep gripping'],
    wait: [YELLOW, 'Get ready to release'],
    imagine: imagery,
    steer: imagery,
    success: [GREEN, 'Well done'],
    'success-keep': [GREEN, 'Well done: keep gripping'],
    failure: [RED, 'Not this time'],
    steady: [BLUE, 'Hold it steady'],
    track: [YELLOW, 'Follow the box'],
  }[scene] ?? [GREEN, 'Squeeze the circle into the box'];
}

/** @type {Mount} */
export function mount(container) {
  const picture = container.appendChild(blankPicture());
  const circle = svg('circle', {});
  const box = svg('rect', { class: 'line', x: -190, width: 380, rx: 16 });
  // Next to the box, so that reading it takes no long movement of the eyes.
  const caption = svg('text', { class: 'caption', y: -280 });
  return ({ scene, text, values }) => {
    const { force = 0, level = 20, target = 0, box: leeway = 0, swing = 0, yellow = 0, brightness = 1, newtons = 0 } = values;
    const message = messageOf(scene, text, newtons);
    if (message) {
      const words = svg('text', { class: 'message', y: scene === 'release' ? 85 : 28 }, message);
      if (scene === 'release') words.style.font = '600 240px system-ui, sans-serif';
      picture.replaceChildren(words);
      return message;
    }
    if (scene === 'squeeze') {
      // The maximum is not known yet, so the circle keeps growing ever more slowly.
      const share = Math.max(0, newtons) / (Math.max(0, newtons) + 60);
      caption.textContent = 'Squeeze as hard as you can';
      picture.replaceChildren(assign(circle, { cy: 80, r: 50 + 260 * share, fill: GREEN, 'fill-opacity': 1 }), caption);
      return caption.textContent;
    }
    const [colour, words] = taskOf(scene, yellow === 1);
    const scale = (FLOOR - CEILING - RADIUS) / (1.15 * (level + swing + leeway));
    // The box is wider than the leeway by the circle's radius, so the circle is wholly inside it just while the force is right.
    const half = leeway * scale + RADIUS;
    assign(box, { y: FLOOR - target * scale - half - 7, height: 2 * half + 14 });
    assign(circle, {
      cy: Math.max(CEILING + RADIUS, FLOOR - Math.max(0, force) * scale),
      r: RADIUS,
      fill: colour,
      'fill-opacity': scene === 'imagine' || scene === 'steer' ? 0.15 + 0.85 * brightness : 1,
    });
    caption.textContent = words;
    picture.replaceChildren(box, circle, caption);
    return words;
  };
}
