import { centre } from './positions.js';

/** @import {Point, Sketch} from './model.js' */
/** @import {Positions} from './positions.js' */
/** @import {Style} from './style.js' */
/** @import {Box} from './view.js' */

/** The sides of a bus on which its label can stand, the preferred first. */
export const SIDES = [
  { x: 0, y: 1 },
  { x: 0, y: -1 },
  { x: 1, y: 0 },
  { x: -1, y: 0 },
];
/** A label this far from every branch, in radians, is clear of them. */
const CLEAR = 1.1;

/**
 * For each bus, the side that its branches leave most free.
 *
 * @param {Sketch} sketch
 * @param {Positions} positions
 * @returns {Map<number, Point>}
 */
export function busSides(sketch, positions) {
  const angles = new Map([...positions.keys()].map((bus) => [bus, /** @type {number[]} */ ([])]));
  for (const { from, to } of sketch.branches) {
    const [a, b] = [positions.get(from), positions.get(to)];
    if (a && b) {
      angles.get(from)?.push(Math.atan2(b.y - a.y, b.x - a.x));
      angles.get(to)?.push(Math.atan2(a.y - b.y, a.x - b.x));
    }
  }
  /** @param {number[]} taken */
  const freest = (taken) =>
    SIDES.map((side) => ({
      side,
      gap: Math.min(CLEAR, ...taken.map((other) => Math.acos(Math.cos(Math.atan2(side.y, side.x) - other)))),
    })).reduce((best, next) => (next.gap > best.gap ? next : best)).side;
  return new Map([...angles].map(([bus, taken]) => [bus, freest(taken)]));
}

/**
 * For each branch that is drawn, the unit vector from its middle toward its label. It points away from the middle of the
 * drawing, where there is most room. Parallel branches bend apart, by so many steps, and each is labelled on its outer side.
 *
 * @param {Sketch} sketch
 * @param {Positions} positions
 * @returns {Map<number, Point & {bend: number}>}
 */
export function branchSides(sketch, positions) {
  const middle = centre([...positions.values()]);
  /** @type {Map<string, number[]>} */
  const bundles = new Map();
  sketch.branches.forEach(({ from, to }, index) => {
    const pair = `${Math.min(from, to)}-${Math.max(from, to)}`;
    bundles.set(pair, [...(bundles.get(pair) ?? []), index]);
  });
  const sides = new Map();
  for (const [pair, bundle] of bundles) {
    const [a, b] = pair.split('-').map((bus) => positions.get(Number(bus)));
    if (a && b) {
      const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
      const [nx, ny] = [(b.y - a.y) / length, (a.x - b.x) / length];
      const outward = nx * (a.x - middle.x) + ny * (a.y - middle.y) >= 0;
      bundle.forEach((index, order) => {
        const offset = order - (bundle.length - 1) / 2;
        const sign = Math.sign(offset) || (outward ? 1 : -1);
        // Cytoscape bends a branch to the right of its own direction.
        const along = sketch.branches[index].from < sketch.branches[index].to ? -1 : 1;
        sides.set(index, { x: sign * nx, y: sign * ny, bend: along * offset });
      });
    }
  }
  return sides;
}

/** The width of a character and the height of a line, as shares of the font's size. */
const TYPE = { width: 0.64, height: 1.15 };

/** Hands out the room for labels, so that none covers another. */
export class LabelRoom {
  /** @type {Box[]} */
  #taken = [];

  /**
   * The first of a part's ways to be labelled that has room, if any has.
   *
   * @param {Style[]} ways
   * @param {Point} anchor the part's middle
   * @param {number} radius of its symbol
   */
  claim(ways, anchor, radius) {
    for (const way of ways) {
      const box = extent(way, anchor, radius);
      if (!this.#taken.some(({ x1, x2, y1, y2 }) => box.x1 < x2 && box.x2 > x1 && box.y1 < y2 && box.y2 > y1)) {
        this.#taken.push(box);
        return way;
      }
    }
    return undefined;
  }
}

/**
 * @param {Style} style
 * @param {Point} anchor
 * @param {number} radius
 * @returns {Box}
 */
function extent(style, anchor, radius) {
  const lines = String(style.label).split('\n');
  const size = Number(style['font-size']);
  const half = (TYPE.width * size * Math.max(...lines.map((line) => line.length))) / 2;
  const rise = (TYPE.height * size * lines.length) / 2;
  const across = ['left', 'center', 'right'].indexOf(String(style['text-halign'] ?? 'center')) - 1;
  const down = ['top', 'center', 'bottom'].indexOf(String(style['text-valign'] ?? 'center')) - 1;
  const x = anchor.x + Number(style['text-margin-x']) + across * (radius + half);
  const y = anchor.y + Number(style['text-margin-y']) + down * (radius + rise);
  return { x1: x - half, x2: x + half, y1: y - rise, y2: y + rise };
}
