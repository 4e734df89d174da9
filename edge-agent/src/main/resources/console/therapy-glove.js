// The glove: a cursor that crosses to the lower half, then two bars that close on a ball, with the two muscles' levels beneath.

import { svg } from './dom.js';
import { Hand } from './hand.js';
import { blankPicture, caption, message } from './picture.js';

/** @import { Mount, View } from './types.js' */

const GOOD = '#7ee0c0';
const BAD = '#ff9f80';
const WARM = '#ffd166';
const DIM = '#33485a';

/** @type {Record<string, string>} */
const MESSAGES = { relax: 'Relax', ready: 'Get ready', completed: 'Well done', stopped: 'Let go and rest' };
/** @type {Record<string, string>} */
const CURSOR_WORDS = {
  warning: 'Get ready',
  watch: 'Watch, and think of opening your hand',
  steer: 'Think of opening your hand',
  hit: 'Hit',
  miss: 'Missed',
};
/** @type {Record<string, string>} */
const TASK_WORDS = { open: 'Open your hand', close: 'Close on the ball', squeeze: 'Squeeze and hold', 'let-go': 'Open your hand' };

/** @type {(value: number, least: number, most: number) => number} */
const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

/**
 * @param {View} view
 * @returns {[string, ...Element[]]}
 */
function cursor({ scene, values }) {
  const target = svg('rect', { x: 520, y: -40, width: 60, height: 300, rx: 10, fill: scene === 'hit' ? GOOD : scene === 'miss' ? DIM : WARM });
  const field = svg('rect', { x: -580, y: -340, width: 1160, height: 600, rx: 10, fill: 'none', stroke: DIM, 'stroke-width': 4 });
  const dot = svg('circle', { class: 'cursor', cx: -535 + 1010 * (values.x ?? 0), cy: -40 + 255 * clamp(values.y ?? 0, -1, 1), r: 45, fill: 'currentcolor' });
  return [CURSOR_WORDS[scene], field, target, ...(scene === 'warning' ? [] : [dot]), caption(CURSOR_WORDS[scene], 355)];
}

/**
 * The threshold is always at a third of the bar, so that a weak muscle's bar is as easy to read.
 * @param {{name: string, x: number, level: number, threshold: number, wanted: boolean}} muscle
 */
function bar({ name, x, level, threshold, wanted }) {
  const width = 480;
  const fill = level > threshold === wanted ? GOOD : wanted ? '#8fb4d1' : BAD;
  return svg('g', { transform: `translate(${x - width / 2} 270)`, 'data-muscle': name },
    svg('rect', { width, height: 50, rx: 8, fill: DIM }),
    svg('rect', { class: 'level', width: width * clamp(level / threshold / 3, 0, 1), height: 50, rx: 8, fill }),
    svg('path', { d: `M${width / 3} -12V62`, stroke: 'currentcolor', 'stroke-width': 8 }),
    svg('text', { x: width / 2, y: 105, 'font-size': 36 }, `${name}: ${wanted ? 'use' : 'relax'}`));
}

/**
 * @param {View} view
 * @returns {[string, ...Element[]]}
 */
function task({ scene, text: direction, values }) {
  const closing = scene === 'close' || scene === 'squeeze';
  const wanted = closing ? 'close' : 'open';
  const obeyed = direction === wanted || (scene === 'squeeze' && direction === 'hold');
  const words = obeyed ? TASK_WORDS[scene] : `Say “${wanted}”`;
  /** @param {number} closure */
  const halfGap = (closure) => 10 + 380 * (1 - closure);
  const gap = halfGap(values.closure);
  const radius = halfGap(values.ball);
  const height = Math.min(radius, 200);
  const firm = scene === 'squeeze' && values.squeeze >= 1;
  const ball = [
    svg('ellipse', { class: 'ball', rx: Math.min(radius, gap), ry: height, fill: firm ? GOOD : WARM }),
    svg('circle', {
      r: 55, fill: 'none', stroke: '#14202b', 'stroke-width': 24, pathLength: 1, transform: 'rotate(-90)',
      'stroke-dasharray': `${scene === 'squeeze' ? values.held : 0} 1`,
    }),
  ];
  const fingers = [-1, 1].map((side) => svg('rect', { x: side * (gap + 20) - 20, y: -210, width: 40, height: 420, rx: 14, fill: 'currentcolor' }));
  return [
    words,
    caption(words, -300),
    svg('g', { transform: 'translate(0 -20)' }, ...(scene === 'open' ? [] : ball), ...fingers),
    svg('text', { x: 535, y: -40, 'font-size': 28, opacity: 0.7 }, 'Set to'),
    svg('text', { x: 535, y: 10, 'font-size': 44 }, direction),
    bar({ name: 'Opening muscles', x: -310, level: values.extensors, threshold: values.extensorThreshold, wanted: !closing }),
    bar({ name: 'Closing muscles', x: 310, level: values.flexors, threshold: values.flexorThreshold, wanted: closing }),
  ];
}

/** @type {Mount} */
export function mount(container) {
  const picture = container.appendChild(blankPicture());
  const hand = new Hand();

  /**
   * @param {View} view
   * @returns {[string, ...Element[]]} the picture in words, then its parts
   */
  function compose(view) {
    const { scene } = view;
    if (scene in CURSOR_WORDS) return cursor(view);
    if (scene in TASK_WORDS) return task(view);
    if (scene === 'open-hard' || scene === 'close-hard') {
      const words = `${scene === 'open-hard' ? 'Open' : 'Close'} your hand as hard as you can`;
      hand.place(view.asks?.hand ?? 'right', false);
      hand.move(scene === 'close-hard', false);
      return [words, hand.element, caption(words)];
    }
    const words = MESSAGES[scene] ?? 'Rest';
    return [words, svg('g', { class: scene === 'completed' ? 'success' : '' }, message(words))];
  }

  return (view) => {
    const [words, ...parts] = compose(view);
    picture.replaceChildren(...parts);
    return words;
  };
}
