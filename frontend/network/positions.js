import { neighbours } from './model.js';

/** @import {Point, Sketch} from './model.js' */
/** @typedef {Map<number, Point>} Positions by bus index */

/** The length of a typical branch in the drawing's own units, whatever those of the coordinates. */
export const SPACING = 100;
const CLEARANCE = 0.26 * SPACING;
/** On a map, buses that are closer than this push each other away, so many times over. */
const ELBOW_ROOM = 0.7 * SPACING;
const PUSHES = 40;
const MOST_TURNS = 100;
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
  const distinct = apart(new Map(sketch.buses.map((_, bus) => [bus, scaled.get(bus) ?? anywhere])));
  return sketch.adjustable ? distinct : opened(distinct);
}

/**
 * Widens the dense regions of a map. Buses keep their bearings from their neighbours, and sparse regions stay as they are.
 *
 * @param {Positions} positions no two alike
 * @returns {Positions}
 */
function opened(positions) {
  const entries = [...positions].map(([bus, point]) => ({ bus, ...point }));
  for (let round = 0; round < PUSHES; round++) {
    entries.sort((a, b) => a.x - b.x);
    entries.forEach((one, order) => {
      for (let later = order + 1; later < entries.length && entries[later].x - one.x < ELBOW_ROOM; later++) {
        const other = entries[later];
        const [dx, dy] = [other.x - one.x, other.y - one.y];
        const push = (ELBOW_ROOM / (Math.sqrt(dx * dx + dy * dy) || ELBOW_ROOM) - 1) / 4;
        if (push > 0) {
          [one.x, one.y, other.x, other.y] = [
            one.x - push * dx,
            one.y - push * dy,
            other.x + push * dx,
            other.y + push * dy,
          ];
        }
      }
    });
  }
  return new Map(entries.map(({ bus, x, y }) => [bus, { x, y }]));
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

/** @param {Point[]} points */
export function centre(points) {
  return points.reduce((sum, { x, y }) => ({ x: sum.x + x / points.length, y: sum.y + y / points.length }), {
    x: 0,
    y: 0,
  });
}

/**
 * Turns the points so that their long axis is level, as screens are.
 *
 * @param {Point[]} points
 */
function landscape(points) {
  /** @param {(point: Point) => number} value */
  const mean = (value) => points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const { x: cx, y: cy } = centre(points);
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
  /** @type {Map<string, Point[]>} */
  const cells = new Map();
  /** @type {(point: Point, dx?: number, dy?: number) => string} */
  const cell = ({ x, y }, dx = 0, dy = 0) => `${Math.floor(x / CLEARANCE) + dx},${Math.floor(y / CLEARANCE) + dy}`;
  /** @param {Point} point */
  const isTaken = (point) =>
    [-1, 0, 1]
      .flatMap((dx) => [-1, 0, 1].flatMap((dy) => cells.get(cell(point, dx, dy)) ?? []))
      .some((other) => Math.hypot(other.x - point.x, other.y - point.y) < CLEARANCE);
  for (const [bus, home] of positions) {
    let point = home;
    for (let turn = 1; turn < MOST_TURNS && isTaken(point); turn++) {
      const radius = 0.6 * CLEARANCE * Math.sqrt(turn);
      point = {
        x: home.x + radius * Math.cos(turn * GOLDEN_ANGLE),
        y: home.y + radius * Math.sin(turn * GOLDEN_ANGLE),
      };
    }
    cells.set(cell(point), [...(cells.get(cell(point)) ?? []), point]);
    positions.set(bus, point);
  }
  return positions;
}
