import { SPACING } from './positions.js';

/** @import {Point} from './model.js' */
/** @typedef {{x1: number, x2: number, y1: number, y2: number}} Box */

const NEIGHBOURS = 14;
const SAMPLED_BUSES = 40;

/**
 * Whether the box holds a point, or may hold some of the line between two.
 *
 * @param {Box} box
 * @param {Point} a
 * @param {Point} b
 */
export function holds({ x1, x2, y1, y2 }, a, b = a) {
  return Math.max(a.x, b.x) >= x1 && Math.min(a.x, b.x) <= x2 && Math.max(a.y, b.y) >= y1 && Math.min(a.y, b.y) <= y2;
}

/**
 * @param {Point[]} points
 * @returns {Box}
 */
export function around(points) {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  return { x1: Math.min(...xs), x2: Math.max(...xs), y1: Math.min(...ys), y2: Math.max(...ys) };
}

/**
 * @param {Box} box
 * @param {number} margin
 * @returns {Box}
 */
export function widened({ x1, x2, y1, y2 }, margin) {
  return { x1: x1 - margin, x2: x2 + margin, y1: y1 - margin, y2: y2 + margin };
}

/**
 * The box that shows some points amid their nearest neighbours. It is smaller where the grid is dense.
 *
 * @param {Point[]} points
 * @param {Point[]} all
 */
export function vicinity(points, all) {
  const distances = all.map((point) => nearest(point, points)).sort((a, b) => a - b);
  return widened(around(points), Math.min(distances[NEIGHBOURS] ?? Infinity, 1.5 * SPACING));
}

/**
 * The distance that a bus typically has to itself, which decides what has room.
 *
 * @param {Point[]} points
 */
export function spacing(points) {
  const gaps = points
    .filter((_, order) => order % Math.ceil(points.length / SAMPLED_BUSES) === 0)
    .map((point) =>
      nearest(
        point,
        points.filter((other) => other !== point),
      ),
    );
  return points.length < 2 ? SPACING : Math.min(SPACING, (1.3 * gaps.reduce((sum, gap) => sum + gap, 0)) / gaps.length);
}

/**
 * @param {Point} point
 * @param {Point[]} others
 */
function nearest({ x, y }, others) {
  return Math.sqrt(others.reduce((least, other) => Math.min(least, (other.x - x) ** 2 + (other.y - y) ** 2), Infinity));
}
