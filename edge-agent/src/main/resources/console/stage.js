// Draws what the participant sees: one thing, large, and always in the middle, so that no eye movement gives the cue away in the EEG.

import { assign, capitalised, html, svg } from './dom.js';
import { Hand } from './hand.js';
import { blankPicture, caption, cross, message, restRing } from './picture.js';

/** @import { Painter, Scene, Screen } from './types.js' */

/** @type {Record<string, string>} */
const MESSAGES = { waiting: 'Please wait', relax: '', paused: 'Paused', break: 'Time for a rest', done: 'All done. Thank you.' };

/** @param {string} therapy */
async function load(therapy) {
  const element = html('div', { class: `scene ${therapy}`, role: 'img' });
  /** @type {{mount: import('./types.js').Mount}} */
  const module = await import(`./therapy-${therapy}.js`);
  return { element, painter: module.mount(element) };
}

export class Stage {
  #picture = assign(blankPicture(), { role: 'img' });
  #hand = new Hand();
  #shown = '';
  /** @type {Map<string, Promise<{element: Element, painter: Painter}>>} */
  #painters = new Map();
  #container;

  /** @param {HTMLElement} container */
  constructor(container) {
    this.#container = container;
    container.append(this.#picture);
  }

  /**
   * Resolves once the screen is in the page. A therapy's first scene waits for its module.
   * @param {Screen} screen
   */
  async show(screen) {
    const key = JSON.stringify(screen);
    if (key === this.#shown) return;
    this.#shown = key;
    if (screen.scene) return this.#paint(screen.scene, key);
    this.#container.replaceChildren(this.#picture);
    const [label, ...parts] = this.#compose(screen);
    assign(this.#picture, { 'aria-label': label, 'data-kind': screen.kind }).replaceChildren(...parts);
  }

  /**
   * @param {Scene} scene
   * @param {string} key
   */
  async #paint({ therapy, view }, key) {
    const loading = this.#painters.get(therapy) ?? load(therapy);
    this.#painters.set(therapy, loading);
    const { element, painter } = await loading;
    if (key !== this.#shown) return;
    if (element.parentNode !== this.#container) this.#container.replaceChildren(element);
    assign(element, { 'aria-label': painter(view), 'data-scene': view.scene });
  }

  /**
   * @param {Screen} screen
   * @returns {[string, ...Element[]]} the picture in words, then its parts
   */
  #compose({ kind, intent, closed }) {
    if (kind === 'fixation' || kind === 'beep') {
      return ['Look at the cross', cross()];
    }
    if (intent === null) {
      return [MESSAGES[kind] || 'Relax', message(MESSAGES[kind] ?? '')];
    }
    const success = kind === 'feedback' && closed;
    if (intent === 'rest') {
      return ['Rest', svg('g', { class: success ? 'success' : '' }, ...restRing())];
    }
    const side = intent === 'right' ? 1 : -1;
    const words = kind === 'warm-up' ? (closed ? 'Close' : 'Open') : `${capitalised(intent)} hand`;
    this.#hand.place(intent, success);
    this.#hand.move(closed, kind !== 'cue');
    const arrow = svg('path', { class: 'arrow', d: 'M-112 -28H-10V-76L92 0L-10 76V28H-112Z', transform: `scale(${side} 1)` });
    return [words, this.#hand.element, caption(words), ...(kind === 'cue' ? [arrow] : [])];
  }
}
