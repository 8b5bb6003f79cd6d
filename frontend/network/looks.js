import { BANDS } from './style.js';
import { number, percent } from './words.js';

/** @import {Scene, Sketch} from './model.js' */
/** @typedef {{classes: string[], data: Record<string, string>}} Look */

/** So many of the worst violations and marks are labelled at any zoom; more would bury the drawing. */
const MOST_NAMED = 6;
const MOST_MARKS_NAMED = 24;
const LONGEST_NAME = 22;

/** @type {(...names: (string | false | undefined)[]) => string[]} */
const classes = (...names) => names.filter((name) => typeof name === 'string');

/**
 * How each bus looks in a scene.
 *
 * @param {Sketch} sketch
 * @param {Scene} scene
 * @returns {(index: number) => Look}
 */
export function busLooks(sketch, scene) {
  const broken = new Set(scene.brokenBuses);
  const named = new Set(scene.brokenBuses.slice(0, MOST_NAMED));
  return (index) => {
    const bus = sketch.buses[index];
    const voltage = scene.voltages && bus.kind !== 'dead' ? `\n${scene.voltages[index].toFixed(3)}` : '';
    const name = bus.name.replace(/\s+/g, ' ');
    const short = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
    return {
      classes: classes(bus.kind, broken.has(index) && 'broken', named.has(index) && 'named'),
      data: { short: `${bus.number}${voltage}`, long: `${bus.number} ${short}`.trim() + (voltage && `${voltage} pu`) },
    };
  };
}

/**
 * How each branch looks in a scene.
 *
 * @param {Scene} scene
 * @returns {(index: number) => Look}
 */
export function branchLooks(scene) {
  const [open, broken, faded] = [scene.open, scene.brokenBranches, scene.faded].map((list) => new Set(list));
  const marked = Object.keys(scene.marks).map(Number);
  const named = new Set([
    ...scene.brokenBranches.slice(0, MOST_NAMED),
    ...(marked.length <= MOST_MARKS_NAMED ? marked : []),
  ]);
  const largest = (scene.flowsMw ?? []).reduce((most, flow) => Math.max(most, Math.abs(flow)), 0);
  return (index) => {
    const flow = open.has(index) ? 0 : (scene.flowsMw?.[index] ?? 0);
    const loading = scene.loadings?.[index] ?? null;
    const solved = scene.flowsMw !== null && !open.has(index);
    const figure = loading === null ? `${number(Math.abs(flow))} MW` : percent(loading);
    return {
      classes: classes(
        solved && band(loading, Math.abs(flow) / largest, broken.has(index)),
        direction(flow),
        ...Object.entries({ open, broken, faded, named }).map(([name, set]) => set.has(index) && name),
        index in scene.marks && 'marked',
      ),
      data: branchLabels(index, solved ? figure : '', scene.marks[index] ?? '', broken.has(index)),
    };
  };
}

/**
 * The short label is for a crowded drawing, where a mark takes the place of a figure that is within limits.
 *
 * @param {number} index
 * @param {string} figure
 * @param {string} mark
 * @param {boolean} broken
 */
function branchLabels(index, figure, mark, broken) {
  const flagged = broken ? `▲ ${figure}` : figure;
  const long = [`#${index + 1} ${mark}`.trim(), flagged].filter(Boolean).join('\n');
  return { long, short: mark && !broken ? `#${index + 1}\n${mark}` : long };
}

/** @param {number} flow */
function direction(flow) {
  return flow !== 0 && (flow > 0 ? 'forward' : 'backward');
}

/**
 * The engine decides what is broken. A branch with no rating takes its width from its share of the largest flow.
 *
 * @param {number | null} loading
 * @param {number} share
 * @param {boolean} broken
 */
function band(loading, share, broken) {
  if (broken) {
    return 'over';
  }
  return BANDS.find(({ upTo }) => (loading === null ? 70 * (share || 0) : Math.min(loading, 100)) <= upTo)?.name;
}
