import { pageScale, token } from '../dom.js';
import { neighbours } from './model.js';
import { around } from './view.js';

/** @import {Colouring} from './colours.js' */
/** @import {Point, Scene, Sketch} from './model.js' */

const PIVOTS = 40;
const ITERATIONS = 60;
const MARGIN = { x: 24, y: 48 };

/** The whole of a grid that is too large for Cytoscape, as one picture with its violations marked. */
export class Overview {
  #canvas;
  /** By bus. @type {Point[]} */
  #points = [];
  /** The same on the canvas. @type {Point[]} */
  #pixels = [];
  /** @type {(() => void) | undefined} */
  #repaint;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {(bus: number) => void} pick gets the bus that is nearest to a click
   */
  constructor(canvas, pick) {
    this.#canvas = canvas;
    canvas.hidden = true;
    canvas.addEventListener('click', ({ offsetX, offsetY }) => {
      const gaps = this.#pixels.map(({ x, y }) => Math.hypot(x - offsetX, y - offsetY));
      pick(gaps.reduce((best, gap, bus) => (gap < gaps[best] ? bus : best), 0));
    });
  }

  get shown() {
    return !this.#canvas.hidden;
  }

  /**
   * @param {Sketch} sketch
   * @param {Scene} scene
   * @param {Colouring} colours
   */
  show(sketch, scene, colours) {
    if (this.#points.length !== sketch.buses.length) {
      const given = sketch.buses.map((bus) => sketch.positions[bus.number]);
      this.#points = given.every(Boolean) ? given : scaled(sketch);
    }
    this.#canvas.hidden = false;
    this.#repaint = () => this.#paint(sketch, scene, colours);
    this.#repaint();
  }

  hide() {
    this.#canvas.hidden = true;
    this.#repaint = undefined;
  }

  repaint() {
    this.#repaint?.();
  }

  /** @returns {Promise<Blob | null>} */
  picture() {
    return new Promise((resolve) => this.#canvas.toBlob(resolve));
  }

  /**
   * @param {Sketch} sketch
   * @param {Scene} scene
   * @param {Colouring} colours
   */
  #paint(sketch, scene, colours) {
    const pen = this.#cleared();
    /** @type {(branches: number[], colour: string, width: number) => void} */
    const stroke = (branches, colour, width) => {
      Object.assign(pen, { strokeStyle: token(colour), lineWidth: width * pageScale(), lineCap: 'round' });
      for (const { from, to } of branches.map((index) => sketch.branches[index])) {
        pen.beginPath();
        pen.moveTo(this.#pixels[from].x, this.#pixels[from].y);
        pen.lineTo(this.#pixels[to].x + 0.1, this.#pixels[to].y);
        pen.stroke();
      }
    };
    const open = new Set(scene.open);
    const closed = [...sketch.branches.keys()].filter((index) => !open.has(index));
    /** @type {(index: number) => string} */
    const colourOf = (index) => (colours.branches && colours.ofBus(sketch.branches[index].from)) || 'light';
    for (const colour of new Set(closed.map(colourOf))) {
      stroke(
        closed.filter((index) => colourOf(index) === colour),
        colour,
        0.5,
      );
    }
    stroke(Object.keys(scene.marks).map(Number), 'accent', 7);
    stroke(scene.brokenBranches, 'over', 4);
    pen.fillStyle = token('over');
    scene.brokenBuses.forEach((bus) => pen.fillRect(this.#pixels[bus].x - 2, this.#pixels[bus].y - 2, 4, 4));
  }

  /** Sizes the canvas, and fits the buses to it. */
  #cleared() {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    const { x1, x2, y1, y2 } = around(this.#points);
    const zoom = Math.min((width - 2 * MARGIN.x) / (x2 - x1), (height - 2 * MARGIN.y) / (y2 - y1));
    this.#pixels = this.#points.map(({ x, y }) => ({
      x: width / 2 + zoom * (x - (x1 + x2) / 2),
      y: height / 2 + zoom * (y - (y1 + y2) / 2),
    }));
    Object.assign(this.#canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const pen = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext('2d'));
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.fillStyle = token('canvas');
    pen.fillRect(0, 0, width, height);
    return pen;
  }
}

/**
 * Pivot multidimensional scaling: the two principal axes of the buses' squared distances, in branches, from a few that lie
 * far apart. It takes time in proportion to the grid's size, where a force-directed layout would take minutes.
 *
 * @param {Sketch} sketch
 * @returns {Point[]}
 */
function scaled(sketch) {
  const next = neighbours(sketch);
  /** @type {number[][]} */
  const columns = [];
  let nearest = next.map(() => Infinity);
  for (let pivot = 0; columns.length < PIVOTS; pivot = nearest.indexOf(nearest.reduce((a, b) => Math.max(a, b)))) {
    const hops = distances(next, pivot);
    nearest = nearest.map((least, bus) => Math.min(least, hops[bus]));
    columns.push(centred(hops.map((count) => count * count)));
  }
  const means = next.map((_, bus) => columns.reduce((sum, column) => sum + column[bus], 0) / PIVOTS);
  const matrix = columns.map((column) => column.map((value, bus) => value - means[bus]));
  const gram = matrix.map((one) => matrix.map((other) => dot(one, other)));
  const first = principal(gram, []);
  const [xs, ys] = [first, principal(gram, [first])].map((axis) =>
    next.map((_, bus) => matrix.reduce((sum, column, order) => sum + axis[order] * column[bus], 0)),
  );
  return xs.map((x, bus) => ({ x, y: ys[bus] }));
}

/**
 * Another island counts as one branch beyond the furthest bus.
 *
 * @param {number[][]} next
 * @param {number} start
 */
function distances(next, start) {
  const hops = next.map(() => -1);
  const queue = [start];
  hops[start] = 0;
  for (const bus of queue) {
    for (const other of next[bus]) {
      if (hops[other] < 0) {
        hops[other] = hops[bus] + 1;
        queue.push(other);
      }
    }
  }
  const beyond = hops[queue[queue.length - 1]] + 1;
  return hops.map((count) => (count < 0 ? beyond : count));
}

/**
 * By power iteration, the eigenvector with the largest eigenvalue among those at right angles to the given ones.
 *
 * @param {number[][]} gram
 * @param {number[][]} found
 */
function principal(gram, found) {
  let axis = gram.map((_, order) => Math.sin(order + 1));
  for (let round = 0; round < ITERATIONS; round++) {
    const product = gram.map((row) => dot(row, axis));
    const rest = product.map((value, at) =>
      found.reduce((left, other) => left - dot(product, other) * other[at], value),
    );
    axis = rest.map((value) => value / (Math.hypot(...rest) || 1));
  }
  return axis;
}

/** @param {number[]} values */
function centred(values) {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}

/**
 * @param {number[]} one
 * @param {number[]} other
 */
function dot(one, other) {
  let sum = 0;
  for (let at = 0; at < one.length; at++) {
    sum += one[at] * other[at];
  }
  return sum;
}
