import { number, percent } from './words.js';

/** @import {Colouring} from './colours.js' */
/** @import {Scene, Sketch} from './model.js' */

/**
 * What a part has to tell in a scene, whatever the zoom.
 *
 * @typedef {object} Look
 * @property {string} short its label where the drawing is crowded
 * @property {string} long
 * @property {boolean} named whether it is labelled at any zoom
 * @property {boolean} broken
 * @property {string | undefined} colour unless it is the usual one, or that of its loading
 *
 * @typedef {Look & {kind: string, number: string}} BusLook
 * @typedef {Look & BranchState} BranchLook
 *
 * @typedef {object} BranchState
 * @property {boolean} open
 * @property {boolean} faded
 * @property {boolean} marked
 * @property {boolean} transformer
 * @property {number | null} loading
 * @property {number} direction
 */

/** So many of the worst violations and marks are labelled at any zoom; more would bury the drawing. */
const MOST_NAMED = 6;
const MOST_MARKS_NAMED = 24;
const LONGEST_NAME = 22;
/** A branch with no rating is drawn by its share of the largest flow, up to this loading. */
const UNRATED_PERCENT = 70;

/**
 * @param {Sketch} sketch
 * @param {Scene} scene
 * @param {Colouring} colours
 * @returns {(index: number) => BusLook}
 */
export function busLooks(sketch, scene, colours) {
  const broken = new Set(scene.brokenBuses);
  const dead = new Set(scene.dead);
  const named = new Set(scene.brokenBuses.slice(0, MOST_NAMED));
  return (index) => {
    const bus = sketch.buses[index];
    const state = dead.has(index) ? '\ndead' : '';
    const voltage = scene.voltages && !state ? `\n${scene.voltages[index].toFixed(3)}` : '';
    const name = bus.name.replace(/\s+/g, ' ');
    const cut = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
    return {
      kind: state ? 'dead' : bus.kind === 'load' && bus.loadMw === 0 ? 'junction' : bus.kind,
      number: `${bus.number}`,
      colour: colours.ofBus(index),
      short: `${bus.number}${voltage}${state}`,
      long: `${bus.number} ${cut}`.trim() + (voltage && `${voltage} pu`) + state,
      named: named.has(index),
      broken: broken.has(index),
    };
  };
}

/**
 * @param {Sketch} sketch
 * @param {Scene} scene
 * @param {Colouring} colours
 * @returns {(index: number) => BranchLook}
 */
export function branchLooks(sketch, scene, colours) {
  const dead = new Set(scene.dead);
  const [open, broken, faded] = [scene.open, scene.brokenBranches, scene.faded].map((list) => new Set(list));
  const marked = Object.keys(scene.marks).map(Number);
  const named = new Set([
    ...scene.brokenBranches.slice(0, MOST_NAMED),
    ...(marked.length <= MOST_MARKS_NAMED ? marked : []),
  ]);
  /** @type {(from: number, to: number) => string | undefined} */
  const colourOf = (from, to) => (colours.branches ? (colours.ofBus(to) ?? colours.ofBus(from) ?? 'light') : undefined);
  const largest = (scene.flowsMw ?? []).reduce((most, flow) => Math.max(most, Math.abs(flow)), Number.MIN_VALUE);
  return (index) => {
    const flow = scene.flowsMw?.[index] ?? 0;
    const loading = scene.loadings?.[index] ?? null;
    const { from, to, transformer } = sketch.branches[index];
    const live = !dead.has(from) || !dead.has(to);
    const solved = scene.flowsMw !== null && live && !open.has(index);
    const figure = () => (loading === null ? `${number(Math.abs(flow))} MW` : percent(loading));
    return {
      ...labels(index, solved ? figure() : '', scene.marks[index] ?? '', broken.has(index)),
      named: named.has(index),
      broken: broken.has(index),
      faded: faded.has(index) || (!live && !(index in scene.marks)),
      colour: colourOf(from, to),
      transformer,
      open: open.has(index),
      marked: index in scene.marks,
      loading: solved ? (loading ?? (UNRATED_PERCENT * Math.abs(flow)) / largest) : null,
      direction: Math.sign(flow),
    };
  };
}

/**
 * In the short label, a mark takes the place of a figure that is within limits.
 *
 * @param {number} index
 * @param {string} figure
 * @param {string} mark
 * @param {boolean} broken
 */
function labels(index, figure, mark, broken) {
  const long = [`#${index + 1} ${mark}`.trim(), broken ? `▲ ${figure}` : figure].filter(Boolean).join('\n');
  return { long, short: mark && !broken ? `#${index + 1}\n${mark}` : long };
}
