// A right hand seen from the palm, fingers up, with the wrist at the origin. Fingers bend towards the viewer.

import { assign, svg } from './dom.js';

/** @typedef {{x: number, y: number}} Point */

const FINGERS = [
  { x: -88, y: -212, spread: -17, width: 46, bones: [68, 44, 36] },
  { x: -36, y: -238, spread: -6, width: 52, bones: [88, 58, 42] },
  { x: 20, y: -248, spread: 2, width: 54, bones: [96, 62, 44] },
  { x: 77, y: -236, spread: 11, width: 53, bones: [86, 54, 42] },
];
const FIST_DEGREES = [66, 104, 26];
const THUMB = { x: 44, y: -62, widths: [96, 72, 58, 52], bones: [100, 72, 54], open: [48, 42, 34], closed: [38, -38, -78] };
const PALM = 'M-66 110C-64 60 -62 24 -68 -4C-104 -52 -116 -130 -110 -212L-40 -252L22 -262L103 -236C106 -200 104 -176 122 -146L74 -10C66 24 68 60 72 110Z';
const CREASES = 'M-92 -168C-50 -178 -4 -182 36 -206M92 -176C40 -168 -12 -146 -52 -112M84 -166C26 -138 4 -84 14 -34M-44 2C-16 10 20 10 48 2';
const EDGE = 9;
const TAPER_PIECES = 10;
const FULL_MOVE_MILLIS = 1000;

/** @param {number} degrees */
const radians = (degrees) => (degrees * Math.PI) / 180;

/** @type {(from: number, to: number, share: number) => number} */
const between = (from, to, share) => from + share * (to - from);

/** @param {Point[]} points */
const through = (points) => `M${points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;

/**
 * @param {Point} start
 * @param {(bone: number) => {length: number, degrees: number}} boneAt its length as seen, and its angle from upright
 */
function joints(start, boneAt) {
  const points = [start];
  for (let bone = 0; bone < 3; bone++) {
    const { length, degrees } = boneAt(bone);
    points.push({ x: points[bone].x + length * Math.sin(radians(degrees)), y: points[bone].y - length * Math.cos(radians(degrees)) });
  }
  return points;
}

/**
 * @param {typeof FINGERS[0]} finger
 * @param {number} closure
 */
function fingerJoints(finger, closure) {
  return joints(finger, (bone) => {
    const bend = closure * FIST_DEGREES.slice(0, bone + 1).reduce((sum, degrees) => sum + degrees);
    return { length: finger.bones[bone] * Math.cos(radians(bend)), degrees: finger.spread * (1 - 0.6 * closure) };
  });
}

/** @param {number} closure */
function thumbJoints(closure) {
  // The thumb lags, so that it comes to lie over the fingers.
  const share = closure ** 2;
  return joints(THUMB, (bone) => ({ length: THUMB.bones[bone], degrees: between(THUMB.open[bone], THUMB.closed[bone], share) }));
}

/**
 * @param {string} paint
 * @param {Point[]} points
 * @param {number} width
 * @param {number} [opacity]
 */
const stroke = (paint, points, width, opacity = 1) => svg('path', { class: paint, d: through(points), 'stroke-width': width, opacity });

/**
 * @param {Point[]} points
 * @param {number} width
 * @param {number} inFront from 0 to 1
 */
function nail([, , before, tip], width, inFront) {
  return stroke('nail', [{ x: between(tip.x, before.x, 0.22), y: between(tip.y, before.y, 0.22) }, tip], 0.55 * width, 0.75 * inFront ** 3);
}

/**
 * The part of a finger that comes to lie in front of the palm, and needs an outline of its own there.
 * @param {Point[]} points
 * @param {number} width
 * @param {number} inFront from 0 to 1
 */
function folded(points, width, inFront) {
  return [stroke('edge', points.slice(1), width + EDGE, inFront), stroke('skin', points.slice(1), width), nail(points, width, inFront)];
}

/**
 * A stroke has one width, so the thumb tapers in short pieces.
 * @param {Point[]} points
 */
function thumbPieces(points) {
  return THUMB.bones.flatMap((_, bone) => Array.from({ length: TAPER_PIECES }, (_, piece) => {
    const [from, to] = points.slice(bone);
    /** @param {number} pieces */
    const along = (pieces) => ({ x: between(from.x, to.x, pieces / TAPER_PIECES), y: between(from.y, to.y, pieces / TAPER_PIECES) });
    return { points: [along(piece), along(piece + 1)], width: between(THUMB.widths[bone], THUMB.widths[bone + 1], piece / TAPER_PIECES) };
  }));
}

/** @param {number} closure from 0, open, to 1, a fist */
function drawing(closure) {
  const fingers = FINGERS.map((finger) => ({ points: fingerJoints(finger, closure), width: finger.width }));
  const thumb = thumbJoints(closure);
  const pieces = thumbPieces(thumb);
  const limbs = [...fingers, ...pieces];
  /** @param {number} from */
  const fadeIn = (from) => Math.min(1, Math.max(0, (closure - from) / 0.25));
  return [
    svg('path', { class: 'edge', d: PALM, 'stroke-width': EDGE }),
    ...limbs.map(({ points, width }) => stroke('edge', points, width + EDGE)),
    svg('path', { class: 'palm', d: PALM }),
    ...limbs.map(({ points, width }) => stroke('skin', points, width)),
    svg('path', { class: 'edge', d: CREASES, 'stroke-width': 3.5, opacity: 0.4 }),
    ...fingers.flatMap(({ points, width }) => folded(points, width, fadeIn(0.4))),
    svg('g', { opacity: fadeIn(0.6) }, ...pieces.slice(TAPER_PIECES).map(({ points, width }) => stroke('edge', points, width + EDGE))),
    ...pieces.slice(TAPER_PIECES / 2).map(({ points, width }) => stroke('skin', points, width)),
    nail(thumb, THUMB.widths[3], fadeIn(0.6)),
  ];
}

export class Hand {
  element = svg('g', { class: 'hand' }, ...drawing(0));
  #closure = 0;
  #frame = 0;

  /**
   * Puts it in the middle of a picture.
   * @param {string} side `left` or `right`
   * @param {boolean} success
   */
  place(side, success, { y = 150, size = 1.08 } = {}) {
    const mirror = side === 'right' ? 1 : -1;
    assign(this.element, { class: success ? 'hand success' : 'hand', transform: `translate(${-20 * mirror} ${y}) scale(${size * mirror} ${size})` });
  }

  /**
   * @param {boolean} closed
   * @param {boolean} smoothly
   */
  move(closed, smoothly) {
    cancelAnimationFrame(this.#frame);
    const from = this.#closure;
    const start = performance.now();
    const step = () => {
      const done = smoothly ? Math.min(1, (performance.now() - start) / FULL_MOVE_MILLIS) : 1;
      this.#closure = between(from, Number(closed), done * done * (3 - 2 * done));
      assign(this.element, { 'data-closure': this.#closure.toFixed(2) }).replaceChildren(...drawing(this.#closure));
      if (done < 1) this.#frame = requestAnimationFrame(step);
    };
    step();
  }
}
