/** @import {Sketch} from './model.js' */
/** @import {Positions} from './positions.js' */

/** The sides of a bus on which its label can stand, the preferred first, by their angle on screen. */
const SIDES = new Map([
  ['south', Math.PI / 2],
  ['north', -Math.PI / 2],
  ['east', 0],
  ['west', Math.PI],
]);
/** A label this far from every branch, in radians, is clear of them. */
const CLEAR = 1.1;

/**
 * For each bus, the side that its branches leave most free.
 *
 * @param {Sketch} sketch
 * @param {Positions} positions
 * @returns {Map<number, string>}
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
    [...SIDES]
      .map(([side, angle]) => ({ side, gap: Math.min(CLEAR, ...taken.map((other) => Math.acos(Math.cos(angle - other)))) }))
      .reduce((best, next) => (next.gap > best.gap ? next : best)).side;
  return new Map([...angles].map(([bus, taken]) => [bus, freest(taken)]));
}

/**
 * For each branch that is drawn, the unit vector from its middle toward its label. Parallel branches take turns.
 *
 * @param {Sketch} sketch
 * @param {Positions} positions
 * @returns {Map<number, {nx: number, ny: number}>}
 */
export function branchSides(sketch, positions) {
  const sides = new Map();
  /** @type {Map<string, number>} */
  const turns = new Map();
  sketch.branches.forEach(({ from, to }, index) => {
    // Cytoscape bends the first of two parallel branches to this side of the line from the earlier bus.
    const [first, second] = [Math.min(from, to), Math.max(from, to)];
    const [a, b] = [positions.get(first), positions.get(second)];
    if (a && b) {
      const turn = -(turns.get(`${first}-${second}`) ?? -1);
      const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
      turns.set(`${first}-${second}`, turn);
      sides.set(index, { nx: (turn * (b.y - a.y)) / length, ny: (turn * (a.x - b.x)) / length });
    }
  });
  return sides;
}
