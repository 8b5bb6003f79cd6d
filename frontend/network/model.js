// What the server sends (see gridstep.ui.widget.Sketch and Scene). Buses and branches go by their index, from 0.

/**
 * @typedef {object} Bus
 * @property {number} number
 * @property {string} name
 * @property {'load' | 'generator' | 'reference' } kind
 * @property {number} loadMw
 * @property {number} kv
 *
 * @typedef {object} Branch
 * @property {number} from
 * @property {number} to
 * @property {string} name empty if it has none
 * @property {number | null} rating MVA
 * @property {boolean} transformer
 *
 * @typedef {{x: number, y: number}} Point
 *
 * @typedef {object} Sketch
 * @property {Bus[]} buses
 * @property {Branch[]} branches
 * @property {Record<number, Point>} positions by bus number, y pointing down; empty if a layout is needed
 * @property {boolean} adjustable whether buses can be dragged
 *
 * @typedef {object} Scene
 * @property {number[]} open
 * @property {number[] | null} flowsMw
 * @property {(number | null)[] | null} loadings percent
 * @property {number[] | null} voltages per unit
 * @property {number[] | null} generationMw
 * @property {number[]} brokenBranches out of their limits, the worst first
 * @property {number[]} brokenBuses
 * @property {Record<number, string>} marks a word on a branch, which also gets a halo
 * @property {number[]} dead buses with no path to a reference bus
 * @property {number[]} faded branches that take no part
 * @property {number[]} focus branches to go to on a large grid
 *
 * @typedef {{kind: 'bus' | 'branch', index: number}} Part
 */

/** @type {Scene} */
export const EMPTY_SCENE = {
  open: [],
  flowsMw: null,
  loadings: null,
  voltages: null,
  generationMw: null,
  brokenBranches: [],
  brokenBuses: [],
  marks: {},
  dead: [],
  faded: [],
  focus: [],
};

/**
 * @param {Sketch} sketch
 * @returns {number[][]} the buses next to each bus
 */
export function neighbours(sketch) {
  const next = sketch.buses.map(() => /** @type {number[]} */ ([]));
  for (const { from, to } of sketch.branches) {
    next[from].push(to);
    next[to].push(from);
  }
  return next;
}

/**
 * @param {Sketch} sketch
 * @param {Part} part
 */
export function busesOf(sketch, part) {
  return part.kind === 'bus' ? [part.index] : [sketch.branches[part.index].from, sketch.branches[part.index].to];
}

/**
 * The buses nearest to the seeds, by number of branches.
 *
 * @param {Sketch} sketch
 * @param {number[]} seeds
 * @param {number} most
 */
export function surroundings(sketch, seeds, most) {
  const next = neighbours(sketch);
  const found = new Set(seeds);
  for (const bus of found) {
    for (const other of next[bus]) {
      if (found.size >= most) {
        return found;
      }
      found.add(other);
    }
  }
  return found;
}
