import cytoscape from '../../webjars/cytoscape/3.33.1/dist/cytoscape.esm.min.mjs';
import { pageScale, token } from '../dom.js';
import { branchSides, busSides } from './labels.js';
import { branchLooks, busLooks } from './looks.js';
import { SPACING } from './positions.js';
import { stylesheet } from './style.js';

/** @import {Part, Point, Scene, Sketch} from './model.js' */
/** @import {Positions} from './positions.js' */

/** Pixels kept clear for the labels at the edge, the toolbar and the legend. */
const MARGIN = { side: 60, top: 62, bottom: 60 };
/** The on-screen length of a typical branch, in pixels: at most, and when the view goes to a part. */
const ROOM = { most: 300, near: 75 };
const SETTLE_MILLIS = 90;

/** The buses and branches on Cytoscape's canvas, and the view onto them. */
export class Drawing {
  #cy;
  /** The zoom that the stylesheet was made for. */
  #styledZoom = 0;
  #settling = 0;
  /** Repeats the last framing after a resize, until the user moves the view. @type {(() => void) | undefined} */
  #reframe;

  /**
   * @param {HTMLElement} container
   * @param {{pick: (part: Part) => void, hover: (part?: Part) => void, dragged: () => void}} listeners
   */
  constructor(container, listeners) {
    const cy = cytoscape({ container, boxSelectionEnabled: false, autounselectify: true, minZoom: 0.005, maxZoom: 30 });
    cy.on('tap', 'node, edge', (event) => listeners.pick(event.target.data('part')));
    cy.on('mouseover', 'node, edge', (event) => listeners.hover(event.target.data('part')));
    cy.on('mouseout viewport drag', () => listeners.hover());
    cy.on('dragfree', listeners.dragged);
    cy.on('dragpan scrollzoom pinchzoom', () => (this.#reframe = undefined));
    cy.on('zoom', () => {
      clearTimeout(this.#settling);
      this.#settling = setTimeout(() => this.#styleFor(cy.zoom()), SETTLE_MILLIS);
    });
    // Cytoscape caches where its canvas is, and taps miss once the page has shifted.
    container.addEventListener('pointerenter', () => cy.resize());
    container.addEventListener('pointerleave', () => listeners.hover());
    this.#cy = cy;
  }

  /**
   * Replaces what is drawn with the given buses, and the branches between them.
   *
   * @param {Sketch} sketch
   * @param {Positions} positions
   * @param {boolean} adjustable
   */
  load(sketch, positions, adjustable) {
    const sides = busSides(sketch, positions);
    const nodes = [...positions].map(([index, position]) => ({
      data: { id: `bus${index}`, part: { kind: 'bus', index }, side: sides.get(index), short: '', long: '' },
      position: { ...position },
      grabbable: adjustable,
      pannable: !adjustable,
    }));
    const edges = [...branchSides(sketch, positions)].map(([index, side]) => {
      const ends = { source: `bus${sketch.branches[index].from}`, target: `bus${sketch.branches[index].to}` };
      return { data: { id: `branch${index}`, part: { kind: 'branch', index }, ...ends, ...side, short: '', long: '' } };
    });
    this.#cy.elements().remove();
    this.#cy.add([...nodes, ...edges]);
  }

  /**
   * Restyles only what differs from before, which is most of the time that a step takes.
   *
   * @param {Sketch} sketch
   * @param {Scene} scene
   * @param {Part | undefined} chosen
   */
  show(sketch, scene, chosen) {
    const looks = { bus: busLooks(sketch, scene), branch: branchLooks(scene) };
    this.#cy.batch(() =>
      this.#cy.elements().forEach((item) => {
        const { kind, index } = /** @type {Part} */ (item.data('part'));
        const look = looks[kind](index);
        const isChosen = chosen?.kind === kind && chosen.index === index;
        const classes = [...look.classes, item.data('side'), isChosen ? 'chosen' : ''].filter(Boolean);
        const signature = JSON.stringify([classes, look.data]);
        if (item.scratch('look') !== signature) {
          item.scratch('look', signature);
          item.data(look.data);
          item.classes(classes);
        }
      }),
    );
  }

  /** @param {number} bus */
  has(bus) {
    return this.#cy.getElementById(`bus${bus}`).nonempty();
  }

  /** @returns {Positions} */
  positions() {
    return new Map(this.#cy.nodes().map((node) => [node.data('part').index, node.position()]));
  }

  /**
   * Where a part is on screen, from the container's corner.
   *
   * @param {Part} part
   * @returns {Point}
   */
  locate({ kind, index }) {
    const item = this.#cy.getElementById(kind + index);
    return kind === 'bus' ? item.renderedPosition() : item.renderedMidpoint();
  }

  fit() {
    this.#reframe = () => this.#frame([...this.positions().values()], ROOM.most);
    this.#reframe();
  }

  /** @param {number[]} buses */
  goTo(buses) {
    const points = buses.map((bus) => this.#cy.getElementById(`bus${bus}`).position());
    this.#reframe = () => this.#frame(points, ROOM.near);
    this.#reframe();
  }

  /** @param {number[]} buses */
  isInView(buses) {
    const { x1, x2, y1, y2 } = this.#cy.extent();
    return buses
      .map((bus) => this.#cy.getElementById(`bus${bus}`).position())
      .every(({ x, y }) => x > x1 && x < x2 && y > y1 && y < y2);
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.#reframe = undefined;
    this.#cy.zoom({
      level: this.#cy.zoom() * factor,
      renderedPosition: { x: this.#cy.width() / 2, y: this.#cy.height() / 2 },
    });
  }

  resize() {
    this.#cy.resize();
    this.#reframe?.();
  }

  /** Takes up the page's colours again. */
  restyle() {
    this.#styledZoom = 0;
    this.#styleFor(this.#cy.zoom());
  }

  /** @param {() => void} listener called once the next frame is on the canvas */
  afterPaint(listener) {
    this.#cy.one('render', listener);
    this.#cy.forceRender();
  }

  picture() {
    return this.#cy.png({ output: 'blob-promise', bg: token('canvas'), scale: 2 });
  }

  destroy() {
    clearTimeout(this.#settling);
    this.#cy.destroy();
  }

  /**
   * @param {Point[]} points
   * @param {number} room
   */
  #frame(points, room) {
    const scale = pageScale();
    const [width, height] = [this.#cy.width(), this.#cy.height()];
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const zoom = Math.min(
      (room * scale) / SPACING,
      (width - 2 * MARGIN.side * scale) / (right - left),
      (height - (MARGIN.top + MARGIN.bottom) * scale) / (bottom - top),
    );
    if (points.length > 0 && zoom > 0) {
      this.#styleFor(zoom);
      this.#cy.viewport({
        zoom,
        pan: { x: (width - zoom * (left + right)) / 2, y: (height - zoom * (top + bottom)) / 2 },
      });
    }
  }

  /** @param {number} zoom */
  #styleFor(zoom) {
    if (Math.abs(Math.log(zoom / this.#styledZoom)) > 0.1) {
      this.#styledZoom = zoom;
      this.#cy.style(/** @type {cytoscape.StylesheetJson} */ (stylesheet(zoom)));
    }
  }
}
