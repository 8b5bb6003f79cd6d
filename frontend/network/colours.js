import { neighbours } from './model.js';
import { number } from './words.js';

/** @import {Scene, Sketch} from './model.js' */

/**
 * @typedef {'loading' | 'level' | 'source' | 'voltage'} Scheme
 *
 * @typedef {object} Colouring
 * @property {(bus: number) => string | undefined} ofBus a token of styles/tokens.css
 * @property {string[][]} keys each token, with what it means
 * @property {boolean} branches whether branches take their buses' colour, in place of their loading's
 */

const PALETTE = ['series-0', 'series-5', 'series-3', 'series-1', 'series-2', 'series-4'];

/** Up to what voltage, per unit, in which colour. */
const VOLTAGES = [
  { upTo: 0.95, colour: 'series-3', name: 'below 0.95' },
  { upTo: 0.98, colour: 'series-0', name: 'to 0.98' },
  { upTo: 1.0, colour: 'series-1', name: 'to 1.00' },
  { upTo: 1.05, colour: 'series-5', name: 'to 1.05' },
  { upTo: Infinity, colour: 'series-2', name: 'above 1.05 pu' },
];

/**
 * Under `loading`, the buses still show their voltage level.
 *
 * @param {Scheme} scheme
 * @param {Sketch} sketch
 * @param {Scene} scene
 * @returns {Colouring}
 */
export function colouring(scheme, sketch, scene) {
  const { voltages } = scene;
  if (scheme === 'voltage' && voltages) {
    const ofBus = (/** @type {number} */ bus) => VOLTAGES.find(({ upTo }) => voltages[bus] <= upTo)?.colour;
    return { ofBus, keys: VOLTAGES.map(({ colour, name }) => [colour, name]), branches: true };
  }
  if (scheme === 'source') {
    const roots = sources(sketch, scene);
    const kinds = [...new Set(roots.values())];
    return {
      ...byKind(
        kinds,
        (bus) => roots.get(bus),
        (bus) => `from bus ${sketch.buses[bus].number}`,
      ),
      branches: true,
    };
  }
  const levels = [...new Set(sketch.buses.map((bus) => bus.kv))].filter((kv) => kv > 0).sort((a, b) => b - a);
  const told = levels.length > 1 || scheme === 'level' ? levels : [];
  return {
    ...byKind(
      told,
      (bus) => sketch.buses[bus].kv,
      (kv) => `${number(kv)} kV`,
    ),
    branches: scheme === 'level',
  };
}

/**
 * The kinds that the palette has no room for share its last colour.
 *
 * @param {number[]} kinds
 * @param {(bus: number) => number | undefined} kindOf
 * @param {(kind: number) => string} name
 */
function byKind(kinds, kindOf, name) {
  const last = PALETTE.length - 1;
  const colours = new Map(kinds.map((kind, order) => [kind, PALETTE[Math.min(order, last)]]));
  return {
    ofBus: (/** @type {number} */ bus) => colours.get(kindOf(bus) ?? NaN),
    keys: kinds
      .slice(0, PALETTE.length)
      .map((kind, order) => [PALETTE[order], order === last && kinds.length > PALETTE.length ? 'others' : name(kind)]),
  };
}

/**
 * For each bus, the nearest substation along closed branches. With a single one, the first bus of its feeder.
 *
 * @param {Sketch} sketch
 * @param {Scene} scene
 */
function sources(sketch, scene) {
  const open = new Set(scene.open);
  const next = neighbours({ ...sketch, branches: sketch.branches.filter((_, index) => !open.has(index)) });
  const trunk = new Set();
  let roots = [...sketch.buses.keys()].filter((bus) => sketch.buses[bus].kind === 'reference');
  while (roots.length === 1) {
    trunk.add(roots[0]);
    roots = [...new Set(next[roots[0]])].filter((bus) => !trunk.has(bus));
  }
  const reached = new Map(roots.map((root) => [root, root]));
  for (const [bus, root] of reached) {
    next[bus].filter((other) => !reached.has(other) && !trunk.has(other)).forEach((other) => reached.set(other, root));
  }
  return reached;
}
