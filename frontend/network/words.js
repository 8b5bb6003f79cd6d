/** @import {Part, Scene, Sketch} from './model.js' */

const MOST_MATCHES = 8;
const KINDS = {
  load: '',
  generator: 'Generator bus',
  reference: 'Reference bus',
};
const LARGE = new Intl.NumberFormat('en', { maximumFractionDigits: 1 });
const SMALL = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

/** @param {number} value */
export function number(value) {
  return (Math.abs(value) < 10 ? SMALL : LARGE).format(value);
}

/**
 * A slight overload must not round to 100%.
 *
 * @param {number} loading
 */
export function percent(loading) {
  return loading > 100 && loading < 101 ? `${Math.max(loading, 100.1).toFixed(1)}%` : `${Math.round(loading)}%`;
}

/**
 * @param {Sketch} sketch
 * @param {Part} part
 */
export function title(sketch, { kind, index }) {
  if (kind === 'bus') {
    const bus = sketch.buses[index];
    return `Bus ${bus.number}${bus.name ? ` (${bus.name})` : ''}`;
  }
  const { from, to, name } = sketch.branches[index];
  const ends = `${sketch.buses[from].number}-${sketch.buses[to].number}`;
  return `Branch ${index + 1} (${name || ends})`;
}

/**
 * A part's figures, a line each.
 *
 * @param {Sketch} sketch
 * @param {Scene} scene
 * @param {Part} part
 */
export function figures(sketch, scene, { kind, index }) {
  const lines = kind === 'bus' ? busFigures(sketch, scene, index) : branchFigures(sketch, scene, index);
  const broken = (kind === 'bus' ? scene.brokenBuses : scene.brokenBranches).includes(index);
  return [...lines, broken ? 'Out of its normal limits' : ''].filter(Boolean);
}

/** @type {(sketch: Sketch, scene: Scene, index: number) => string[]} */
const busFigures = (sketch, scene, index) => {
  const bus = sketch.buses[index];
  const dead = scene.dead.includes(index);
  const generation = scene.generationMw?.[index];
  return [
    [KINDS[bus.kind], bus.kv > 0 ? `${number(bus.kv)} kV` : ''].filter(Boolean).join(', '),
    dead ? 'Dead: no path to a reference bus' : '',
    scene.voltages && !dead ? `Voltage ${scene.voltages[index].toFixed(4)} pu` : '',
    bus.loadMw ? `Load ${number(bus.loadMw)} MW` : '',
    generation ? `Generation ${number(generation)} MW` : '',
  ];
};

/** @type {(sketch: Sketch, scene: Scene, index: number) => string[]} */
const branchFigures = (sketch, scene, index) => {
  const { from, to, rating } = sketch.branches[index];
  const flow = scene.flowsMw?.[index];
  const loading = scene.loadings?.[index];
  const [source, sink] = ((flow ?? 0) < 0 ? [to, from] : [from, to]).map(
    (bus) => sketch.buses[bus].name || `bus ${sketch.buses[bus].number}`,
  );
  const open = scene.open.includes(index);
  const idle = scene.dead.includes(from) ? 'Closed, and dead' : flow === undefined ? 'Closed' : '';
  const carried = idle || `${number(Math.abs(flow ?? 0))} MW from ${source} to ${sink}`;
  const share = typeof loading === 'number' && !open ? `${percent(loading)} of` : 'Rated';
  return [
    open ? 'Open' : carried,
    rating === null ? 'No rating' : `${share} ${number(rating)} MVA`,
    scene.marks[index] ?? '',
  ];
};

/**
 * What a search such as "12", "bus 12", "branch 7", "2-3" or a name could mean.
 *
 * @param {Sketch} sketch
 * @param {string} query
 * @returns {Part[]}
 */
export function search(sketch, query) {
  const text = query.trim().toLowerCase();
  const [, word, first, second] = /^(bus|branch|line)?\s*(\d+)(?:\s*[-–]\s*(\d+))?$/.exec(text) ?? [];
  const ends = [Number(first), Number(second)];
  /** @type {(kind: Part['kind'], indices: number[]) => Part[]} */
  const parts = (kind, indices) => indices.map((index) => ({ kind, index }));
  const buses = [...sketch.buses.keys()];
  const branches = [...sketch.branches.keys()];
  /** @param {number} index */
  const joins = (index) => {
    const [from, to] = [sketch.branches[index].from, sketch.branches[index].to].map((bus) => sketch.buses[bus].number);
    return (from === ends[0] && to === ends[1]) || (from === ends[1] && to === ends[0]);
  };
  const numbered =
    second || (word && word !== 'bus') ? [] : buses.filter((index) => sketch.buses[index].number === ends[0]);
  const named = text
    ? buses.filter((index) => !numbered.includes(index) && sketch.buses[index].name.toLowerCase().includes(text))
    : [];
  return [
    ...parts('bus', numbered),
    ...parts(
      'branch',
      branches.filter((index) => (second ? joins(index) : word !== 'bus' && index + 1 === ends[0])),
    ),
    ...parts('bus', named),
    ...parts(
      'branch',
      branches.filter((index) => text && !first && sketch.branches[index].name.toLowerCase().includes(text)),
    ),
  ].slice(0, MOST_MATCHES);
}
