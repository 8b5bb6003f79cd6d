import cytoscape from '../../webjars/cytoscape/3.33.1/dist/cytoscape.esm.min.mjs';
import { pageScale, token } from '../dom.js';
import { EMPTY_SCENE } from './model.js';
import { Painter } from './painter.js';
import { SPACING } from './positions.js';
import { Styler, stylesheet } from './style.js';
import { around, holds, spacing, vicinity, widened } from './view.js';

/** @import {Colouring} from './colours.js' */
/** @import {Part, Point, Scene, Sketch} from './model.js' */
/** @import {Positions} from './positions.js' */
/** @import {Box} from './view.js' */

/** Pixels kept clear for the labels at the edge, the toolbar and the legend. */
const MARGIN = { x: 64, y: 84 };
/** The longest that a typical branch is framed, in pixels. */
const MOST_ROOM = 300;
/** A close view of more buses than this tells no more than the whole grid does. */
const MOST_BUSES_CLOSE = 100;
/** How far beyond the view parts are styled, in pixels. */
const OVERSCAN = 60;
const SETTLE_MILLIS = 120;

/** The view onto Cytoscape's canvas. */
export class Drawing {
  #cy;
  /** @type {Painter | undefined} */
  #painter;
  #styler = new Styler({ px: 1, room: SPACING });
  #scene = EMPTY_SCENE;
  /** @type {Colouring} */
  #colours = { ofBus: () => undefined, keys: [], branches: false };
  /** @type {Part | undefined} */
  #chosen;
  #settling = 0;
  /** Repeats the last framing after a resize, until the user moves the view. @type {(() => void) | undefined} */
  #reframe;

  /**
   * @param {HTMLElement} container
   * @param {{pick: (part: Part) => void, hover: (part?: Part) => void, dragged: () => void}} listeners
   */
  constructor(container, listeners) {
    const options = { boxSelectionEnabled: false, autounselectify: true, minZoom: 0.005, maxZoom: 30 };
    const cy = cytoscape({ container, style: stylesheet(), ...options });
    cy.on('tap', 'node, edge', (event) => listeners.pick(event.target.data('part')));
    cy.on('mouseover', 'node, edge', (event) => listeners.hover(event.target.data('part')));
    cy.on('mouseout viewport drag', () => listeners.hover());
    cy.on('dragfree', listeners.dragged);
    cy.on('dragpan', () => {
      this.#reframe = undefined;
      this.#paint();
    });
    cy.on('scrollzoom pinchzoom', () => this.#zoomed());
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
    this.#painter = new Painter(this.#cy, sketch, positions, adjustable);
  }

  /**
   * Paints a scene in the present view, so call it after any change of that.
   *
   * @param {Scene} scene
   * @param {Part | undefined} chosen
   * @param {Colouring} colours
   */
  show(scene, chosen, colours) {
    this.#colours = colours;
    this.#scene = scene;
    this.#chosen = chosen;
    this.#paint();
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

  /** @param {number[]} buses to go to; with none, the whole grid */
  frame(buses) {
    const positions = this.positions();
    const all = [...positions.values()];
    const close =
      buses.length > 0
        ? vicinity(
            buses.flatMap((bus) => positions.get(bus) ?? []),
            all,
          )
        : undefined;
    const box = close && all.filter((point) => holds(close, point)).length <= MOST_BUSES_CLOSE ? close : around(all);
    this.#reframe = () => this.#fit(box);
    this.#reframe();
  }

  /** @param {number[]} buses */
  isInView(buses) {
    return buses.every((bus) => holds(this.#cy.extent(), this.#cy.getElementById(`bus${bus}`).position()));
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.#cy.zoom({
      level: this.#cy.zoom() * factor,
      renderedPosition: { x: this.#cy.width() / 2, y: this.#cy.height() / 2 },
    });
    this.#zoomed();
  }

  resize() {
    this.#cy.resize();
    this.#reframe?.();
    this.#paint();
  }

  /** Takes up the page's colours again. */
  recolour() {
    this.#cy.style().fromJson(stylesheet()).update();
    this.#rescale();
    this.#paint();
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

  /** @param {Box} box */
  #fit({ x1, x2, y1, y2 }) {
    const scale = pageScale();
    const [width, height] = [this.#cy.width(), this.#cy.height()];
    const zoom = Math.min(
      (MOST_ROOM * scale) / SPACING,
      (width - 2 * MARGIN.x * scale) / (x2 - x1),
      (height - 2 * MARGIN.y * scale) / (y2 - y1),
    );
    if (zoom > 0) {
      this.#cy.viewport({ zoom, pan: { x: (width - zoom * (x1 + x2)) / 2, y: (height - zoom * (y1 + y2)) / 2 } });
      this.#rescale();
    }
  }

  /** While the wheel turns, the picture is only magnified. */
  #zoomed() {
    this.#reframe = undefined;
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => {
      this.#rescale();
      this.#paint();
    }, SETTLE_MILLIS);
  }

  #rescale() {
    const px = pageScale() / this.#cy.zoom();
    const extent = this.#cy.extent();
    const inView = [...this.positions().values()].filter((point) => holds(extent, point));
    this.#styler = new Styler({ px, room: spacing(inView) / px });
  }

  #paint() {
    const box = widened(this.#cy.extent(), (OVERSCAN * pageScale()) / this.#cy.zoom());
    this.#painter?.paint(this.#scene, this.#chosen, this.#colours, this.#styler, box);
  }
}
