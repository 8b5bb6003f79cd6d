import { neighbours } from './model.js';

/** @import {Point, Sketch} from './model.js' */
/** @typedef {Map<number, Point>} Positions by bus index */

/** The length of a typical branch in the drawing's own units, whatever those of the coordinates. */
export const SPACING = 100;
const GOLDEN_ANGLE = 2.39996;

/**
 * The sketch's own positions, to scale. A bus that has none goes beside a neighbour.
 *
 * @param {Sketch} sketch
 * @returns {Positions}
 */
export function given(sketch) {
  /** @type {Positions} */
  const positions = new Map();
  sketch.buses.forEach((bus, index) => {
    if (sketch.positions[bus.number]) {
      positions.set(index, sketch.positions[bus.number]);
    }
  });
  const scaled = toScale(sketch, positions);
  const next = neighbours(sketch);
  for (const [bus, point] of scaled) {
    next[bus].filter((other) => !scaled.has(other)).forEach((other) => scaled.set(other, point));
  }
  const [anywhere = { x: 0, y: 0 }] = scaled.values();
  return apart(new Map(sketch.buses.map((_, bus) => [bus, scaled.get(bus) ?? anywhere])));
}

/**
 * A force-directed layout of some buses.
 *
 * @param {Sketch} sketch
 * @param {Set<number>} buses
 * @param {AbortSignal} signal ends the work; the promise then never settles
 * @returns {Promise<Positions>}
 */
export function computed(sketch, buses, signal) {
  const inside = sketch.branches.filter(({ from, to }) => from !== to && buses.has(from) && buses.has(to));
  const links = new Map(inside.map(({ from, to }) => [`${Math.min(from, to)}-${Math.max(from, to)}`, [from, to]]));
  const worker = new Worker(new URL('layout-worker.js', import.meta.url));
  signal.addEventListener('abort', () => worker.terminate());
  worker.postMessage({ buses: [...buses], links: [...links.values()] });
  return new Promise((resolve, reject) => {
    worker.onerror = (event) => reject(new Error(event.message));
    worker.onmessage = (/** @type {MessageEvent<Point[]>} */ { data }) => {
      worker.terminate();
      const points = landscape(data);
      resolve(apart(toScale(sketch, new Map([...buses].map((bus, order) => [bus, points[order]])))));
    };
  });
}

/**
 * @param {Sketch} sketch
 * @param {Positions} positions
 * @returns {Positions}
 */
function toScale(sketch, positions) {
  const lengths = sketch.branches
    .map(({ from, to }) => [positions.get(from), positions.get(to)])
    .map(([a, b]) => (a && b ? Math.hypot(a.x - b.x, a.y - b.y) : 0))
    .filter((length) => length > 0)
    .sort((a, b) => a - b);
  const factor = SPACING / (lengths[lengths.length >> 1] ?? SPACING);
  return new Map([...positions].map(([bus, { x, y }]) => [bus, { x: x * factor, y: y * factor }]));
}

/**
 * Turns the points so that their long axis is level, as screens are.
 *
 * @param {Point[]} points
 */
function landscape(points) {
  /** @param {(point: Point) => number} value */
  const mean = (value) => points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const [cx, cy] = [mean(({ x }) => x), mean(({ y }) => y)];
  const angle =
    Math.atan2(
      2 * mean(({ x, y }) => (x - cx) * (y - cy)),
      mean(({ x, y }) => (x - cx) ** 2 - (y - cy) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

/**
 * The buses of one substation often share their coordinates. They are spread on a spiral, so that each can be seen.
 *
 * @param {Positions} positions
 */
function apart(positions) {
  /** @type {Map<string, number>} */
  const crowds = new Map();
  for (const [bus, { x, y }] of positions) {
    const spot = `${Math.round(x / 8)},${Math.round(y / 8)}`;
    const before = crowds.get(spot) ?? 0;
    crowds.set(spot, before + 1);
    const radius = 0.3 * SPACING * Math.sqrt(before);
    positions.set(bus, {
      x: x + radius * Math.cos(before * GOLDEN_ANGLE),
      y: y + radius * Math.sin(before * GOLDEN_ANGLE),
    });
  }
  return positions;
}
