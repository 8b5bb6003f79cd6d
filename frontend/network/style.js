import { token } from '../dom.js';
import { SIDES } from './labels.js';

/** @import {BranchLook, BusLook} from './looks.js' */
/** @import {Point} from './model.js' */
/** @typedef {Record<string, string | number>} Style */

/**
 * As on a map, marks and text keep their size on screen, and detail appears as it gets room.
 *
 * @typedef {object} Scale
 * @property {number} px one pixel, in the drawing's units
 * @property {number} room the distance between neighbouring buses, in pixels
 */

/** Bands of loading: up to what percentage, in which colour, and how wide. The engine alone says what is over a limit. */
const BANDS = [
  { upTo: 35, colour: 'light', width: 1 },
  { upTo: 70, colour: 'light', width: 1.6 },
  { upTo: 90, colour: 'busy', width: 2.4 },
  { upTo: Infinity, colour: 'full', width: 3.2 },
];
const OVER = { colour: 'over', width: 4.4 };
const OPEN = { colour: 'muted', width: 1.5 };
const UNSOLVED = { colour: 'light', width: 1.3 };

/** The room from which each detail is drawn. */
const ROOM = { busNumbers: 18, arrows: 28, busLabels: 40, names: 95, branchLabels: 125, figures: 140 };

// No corner of these two lies at x = 0: Cytoscape would miss a click on the very middle.

/** The outline of a dead bus. */
const CROSS = '-1 -0.7 -0.7 -1 0.02 -0.3 0.7 -1 1 -0.7 0.3 0 1 0.7 0.7 1 -0.02 0.3 -0.7 1 -1 0.7 -0.3 0';

/** The outline of a bus with load: a dot, and an arrow that leaves it downward to the right. */
const LOAD =
  '0.24 0.32 -0.02 0.4 -0.3 0.27 -0.4 0 -0.27 -0.3 0.02 -0.4 0.3 -0.27 0.4 0 0.32 0.24 0.65 0.57 0.8 0.42 1 1 0.42 0.8 0.57 0.65';

/** What all parts share. Each property that a part sets for itself costs time, so it sets only what differs from these. */
export function stylesheet() {
  const text = {
    'font-family': token('lumo-font-family').replace(/["']/g, ''),
    'line-height': 1.15,
    'text-wrap': 'wrap',
    'text-background-color': token('canvas'),
    'text-background-shape': 'roundrectangle',
    'overlay-opacity': 0,
    'z-index-compare': 'manual',
  };
  // An edge that ended at the rims would vanish, label and all, once its two buses touch.
  const ends = { 'source-endpoint': 'inside-to-node', 'target-endpoint': 'inside-to-node' };
  return /** @type {cytoscape.StylesheetJson} */ ([
    {
      selector: 'node',
      style: {
        ...text,
        'z-index': 10,
        'background-color': token('bus'),
        'border-color': token('bus'),
        'underlay-shape': 'ellipse',
      },
    },
    { selector: 'edge', style: { ...text, ...ends, 'curve-style': 'straight', 'line-color': token('light') } },
    { selector: 'edge[bend != 0]', style: { 'curve-style': 'unbundled-bezier' } },
  ]);
}

/** Gives parts their styles at one scale. */
export class Styler {
  #px;
  #room;
  #weight;
  /** @type {Record<string, string>} */
  #colours = {};

  /** @param {Scale} scale */
  constructor({ px, room }) {
    this.#px = px;
    this.#room = room;
    this.#weight = Math.min(1.5, Math.max(0.75, room / 60));
  }

  /**
   * @param {BusLook} look
   * @param {boolean} chosen
   * @returns {Style}
   */
  bus(look, chosen) {
    const size = Math.min(15, Math.max(3, this.#room / 9)) * this.#px;
    const { factor, ...symbol } = this.#symbol(look);
    return {
      width: size * factor,
      height: size * factor,
      ...symbol,
      ...(this.#room >= ROOM.names && { 'z-index': 25 }),
      ...(chosen && this.#halo('ink', 5)),
    };
  }

  /**
   * @param {BranchLook} look
   * @param {Point & {bend: number}} side the unit vector toward its label, and its place among parallel branches
   * @param {boolean} chosen
   * @param {number} length
   * @returns {Style}
   */
  branch(look, side, chosen, length) {
    const stressed = look.named || chosen;
    return {
      ...this.#line(look, stressed || this.#room >= ROOM.arrows),
      ...(look.transformer && this.#room >= ROOM.busNumbers && this.#windings(length)),
      ...(side.bend !== 0 && {
        'control-point-distances': side.bend * Math.min(44, Math.max(3, this.#room / 5)) * this.#px,
      }),
      ...(look.faded && { opacity: 0.3 }),
      ...(look.marked && this.#halo('accent', 5.5)),
      ...(chosen && this.#halo('ink', 6.5)),
    };
  }

  /**
   * A transformer's two rings, in place of the arrow. Cytoscape has no such arrow, so they are a character.
   *
   * @param {number} length of the branch
   */
  #windings(length) {
    const placed = { 'source-label': '⚭', 'source-text-offset': length / 2, 'source-text-rotation': 'autorotate' };
    return { ...placed, color: this.#colour('ink'), 'font-size': 26 * this.#weight * this.#px };
  }

  /**
   * The ways to label a bus, the best first: on any side, and then by its number alone.
   *
   * @param {BusLook} look
   * @param {Point} side the unit vector toward the side that is most free
   * @param {boolean} stressed
   */
  busLabels(look, side, stressed) {
    const full = stressed || this.#room >= ROOM.busLabels ? [this.#room >= ROOM.names ? look.long : look.short] : [];
    const texts = this.#room >= ROOM.busNumbers ? [...full, look.number] : full;
    return texts.flatMap((text) => [side, ...SIDES].map((toward) => this.#busLabel(text, look, toward, stressed)));
  }

  /**
   * The ways to label a branch, the best first: on either side, and if it is stressed, further away.
   *
   * @param {BranchLook} look
   * @param {Point} side
   * @param {boolean} stressed
   */
  branchLabels(look, side, stressed) {
    const reaches = stressed ? [1, -1, 2.2, -2.2] : this.#room >= ROOM.branchLabels ? [1, -1] : [];
    return reaches.map((reach) => this.#branchLabel(look, side, stressed, reach));
  }

  /**
   * @param {BusLook} look
   * @returns {Style & {factor: number}}
   */
  #symbol(look) {
    /** @param {number} pixels */
    const ring = (pixels) => ({
      'background-color': this.#colour('canvas'),
      ...(look.colour && { 'border-color': this.#colour(look.colour) }),
      'border-width': pixels * this.#weight * this.#px,
    });
    if (look.broken) {
      return { factor: 1.9, shape: 'diamond', 'background-color': this.#colour('over') };
    }
    if (look.kind === 'dead') {
      return { factor: 2, shape: 'polygon', 'shape-polygon-points': CROSS, 'background-color': this.#colour('ink') };
    }
    if (look.kind === 'reference') {
      return { factor: 1.6, shape: 'rectangle', ...ring(2.6) };
    }
    if (look.kind === 'generator') {
      return { factor: this.#room < ROOM.arrows ? 1.1 : 1.5, ...ring(1.3) };
    }
    return {
      ...(look.kind === 'load' && this.#room >= ROOM.arrows
        ? { factor: 2.5, shape: 'polygon', 'shape-polygon-points': LOAD }
        : { factor: 1 }),
      ...(look.colour && { 'background-color': this.#colour(look.colour) }),
    };
  }

  /**
   * @param {BranchLook} look
   * @param {boolean} arrowed
   * @returns {Style}
   */
  #line({ loading, open, broken, direction, transformer, colour: own }, arrowed) {
    const rank = BANDS.findIndex(({ upTo }) => loading !== null && loading <= upTo);
    const stroke = open ? OPEN : broken ? OVER : (BANDS[rank] ?? UNSOLVED);
    const width = stroke.width * this.#weight * this.#px;
    const name = own && stroke !== OPEN && stroke !== OVER ? own : stroke.colour;
    const colour = this.#colour(name);
    return {
      width,
      ...(name !== 'light' && { 'line-color': colour, 'z-index': Math.ceil(stroke.width) }),
      ...(open && { 'line-style': 'dashed', 'line-dash-pattern': `${5 * this.#px} ${5 * this.#px}` }),
      ...(arrowed && !transformer && this.#arrow(colour, width, direction)),
    };
  }

  /**
   * @param {string} colour
   * @param {number} width of the line
   * @param {number} direction of the flow
   * @returns {Style}
   */
  #arrow(colour, width, direction) {
    // Cytoscape draws an arrow this long at a scale of 1.
    const length = 0.3 * Math.max((width * 13.37) ** 0.9, 29);
    const scale = (5.5 * this.#weight * this.#px + 1.5 * width) / length;

    const end = direction > 0 ? 'mid-target' : 'mid-source';
    return direction === 0
      ? {}
      : { [`${end}-arrow-shape`]: 'triangle', [`${end}-arrow-color`]: colour, 'arrow-scale': scale };
  }

  /**
   * @param {string} text
   * @param {BusLook} look
   * @param {Point} side
   * @param {boolean} stressed
   */
  #busLabel(text, look, side, stressed) {
    const roomy = this.#room >= ROOM.names;
    const gap = (roomy ? 4 : 2) * this.#px;
    const colour = look.broken ? 'over' : roomy || stressed ? 'ink' : 'muted';
    return {
      ...this.#text(text, colour, stressed),
      'text-halign': ['left', 'center', 'right'][side.x + 1],
      'text-valign': ['top', 'center', 'bottom'][side.y + 1],
      'text-margin-x': side.x * gap,
      'text-margin-y': side.y * gap,
    };
  }

  /**
   * @param {BranchLook} look
   * @param {Point} side
   * @param {boolean} stressed
   * @param {number} reach how far toward that side it stands
   */
  #branchLabel(look, side, stressed, reach) {
    const label = this.#room >= ROOM.figures ? look.long : look.short;
    const halfWidth = 3.4 * Math.max(...label.split('\n').map((line) => line.length));
    const distance = reach * (Math.abs(side.x) * halfWidth + Math.abs(side.y) * 13 + 9) * this.#px;
    return {
      ...this.#text(label, look.broken ? 'over' : look.marked ? 'accent' : 'muted', stressed),
      'text-margin-x': side.x * distance,
      'text-margin-y': side.y * distance,
    };
  }

  /**
   * @param {string} label
   * @param {string} colour
   * @param {boolean} stressed
   */
  #text(label, colour, stressed) {
    const size = this.#room >= ROOM.figures ? 12.5 : stressed || this.#room >= ROOM.names ? 11 : 9.5;
    const plate = {
      'font-weight': 'bold',
      'text-background-opacity': 0.85,
      'text-background-padding': this.#px,
      'z-index': 20,
    };
    return { label, color: this.#colour(colour), 'font-size': size * this.#px, ...(stressed && plate) };
  }

  /**
   * @param {string} colour
   * @param {number} pixels
   */
  #halo(colour, pixels) {
    return {
      'underlay-color': this.#colour(colour),
      'underlay-opacity': 0.25,
      'underlay-padding': pixels * this.#weight * this.#px,
    };
  }

  /** @param {string} name */
  #colour(name) {
    return (this.#colours[name] ??= token(name));
  }
}
