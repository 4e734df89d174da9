// The parts of which the participant's pictures are made. The origin is the middle of the screen.

import { svg } from './dom.js';

export const blankPicture = () => svg('svg', { viewBox: '-640 -400 1280 800' });

/** @type {(words: string, y?: number) => Element} */
export const message = (words, y = 28) => svg('text', { class: 'message', y }, words);

/** @type {(words: string, y?: number) => Element} */
export const caption = (words, y = 360) => svg('text', { class: 'caption', y }, words);

export const cross = (arm = 80) => svg('path', { class: 'line', d: `M${-arm} 0H${arm}M0 ${-arm}V${arm}` });

export const restRing = () => [svg('circle', { class: 'line', r: 190 }), message('Rest')];
