import { adoptProperties, element } from '../dom.js';
import { colouring } from './colours.js';
import { button, legend, save, schemeChoice, searchBox } from './controls.js';
import { Drawing } from './drawing.js';
import { busesOf, EMPTY_SCENE, surroundings } from './model.js';
import { Overview } from './overview.js';
import { computed, given } from './positions.js';
import { figures, search, title } from './words.js';

/** @import {Scheme} from './colours.js' */
/** @import {Part, Sketch} from './model.js' */

/** Counts of buses: above which the view follows the action; above which only a part is drawn; and that part. */
const BUSES = { followed: 150, whole: 1500, part: 300 };
const ZOOM_STEP = 1.6;

/**
 * The drawing of a grid. The server sets `sketch`, `scene` and `chosen`, each as JSON. It fires `pick` when the user
 * points at a part or finds one, `layout` with positions to keep, and `drawn` when a change is on screen.
 */
class Network extends HTMLElement {
  /** @type {Sketch} */
  #sketch = { buses: [], branches: [], positions: {}, adjustable: false };
  #scene = EMPTY_SCENE;
  /** @type {Part | undefined} */
  #chosen;
  /** @type {Drawing | undefined} */
  #drawing;
  /** @type {Overview | undefined} */
  #overview;
  /** @type {Scheme} */
  #scheme = 'loading';
  /** What has changed since the last update. @type {Set<'sketch' | 'scene' | 'chosen'>} */
  #changes = new Set();
  #layingOut = new AbortController();
  #resizes = new ResizeObserver(() => {
    this.#drawing?.resize();
    this.#overview?.repaint();
  });
  #tip = element('div', { class: 'tip', role: 'status' });
  #note = element('p', { class: 'note', role: 'status' });
  #legend = element('ul', { class: 'legend', 'aria-label': 'Legend' });

  connectedCallback() {
    const canvas = element('div', {
      class: 'canvas',
      role: 'img',
      'aria-label': 'Drawing of the grid. The tables beside it hold the same figures.',
    });
    const overview = element('canvas', { class: 'overview', role: 'img', 'aria-label': 'Overview of the whole grid' });
    this.#overview = new Overview(overview, (index) => this.#pick({ kind: 'bus', index }, false));
    this.replaceChildren(canvas, overview, this.#toolbar(), this.#note, this.#legend, this.#tip);
    this.#drawing = new Drawing(canvas, {
      pick: (part) => this.#pick(part, true),
      hover: (part) => this.#describe(part),
      dragged: () => this.#keepLayout(),
    });
    this.#resizes.observe(this);
    addEventListener('theme-changed', this.#recolour);
    adoptProperties(this, 'sketch', 'scene', 'chosen');
    this.#changed('sketch');
  }

  disconnectedCallback() {
    removeEventListener('theme-changed', this.#recolour);
    this.#resizes.disconnect();
    this.#layingOut.abort();
    this.#drawing?.destroy();
    this.#drawing = undefined;
  }

  /** @param {string} json */
  set sketch(json) {
    this.#sketch = JSON.parse(json);
    this.#changed('sketch');
  }

  /** @param {string} json */
  set scene(json) {
    this.#scene = JSON.parse(json);
    this.#changed('scene');
  }

  /** @param {string} json */
  set chosen(json) {
    this.#chosen = JSON.parse(json) ?? undefined;
    this.#changed('chosen');
  }

  #recolour = () => {
    this.#drawing?.recolour();
    this.#overview?.repaint();
  };

  #toolbar() {
    const sketch = () => this.#sketch;
    return element(
      'div',
      { class: 'tools' },
      searchBox(
        (query) => search(sketch(), query).map((part) => ({ part, title: title(sketch(), part) })),
        (part) => this.#pick(part, false),
      ),
      schemeChoice((scheme) => {
        this.#scheme = scheme;
        this.#paint(this.#overview?.shown);
      }),
      button('+', 'Zoom in', () => this.#drawing?.zoomBy(ZOOM_STEP)),
      button('−', 'Zoom out', () => this.#drawing?.zoomBy(1 / ZOOM_STEP)),
      button('Fit', 'Fit the whole grid', () => {
        this.#drawing?.frame([]);
        this.#paint(this.#isLarge());
      }),
      button('PNG', 'Save the drawing as a PNG picture', () =>
        (this.#overview?.shown ? this.#overview : this.#drawing)
          ?.picture()
          .then((png) => png && save(png, 'drawing.png')),
      ),
    );
  }

  /**
   * Properties that arrive together are drawn together.
   *
   * @param {'sketch' | 'scene' | 'chosen'} property
   */
  #changed(property) {
    if (this.#changes.size === 0) {
      queueMicrotask(() =>
        this.#update().catch(
          () =>
            (this.#note.textContent =
              'The grid could not be drawn. Reload the page; the tables still hold every figure.'),
        ),
      );
    }
    this.#changes.add(property);
    this.setAttribute('aria-busy', 'true');
  }

  async #update() {
    const changes = this.#changes;
    this.#changes = new Set();
    const drawing = this.#drawing;
    if (!drawing || this.#sketch.buses.length === 0) {
      return;
    }
    const onlyChosen = !changes.has('scene') && !changes.has('sketch');
    const wanted = this.#wanted(onlyChosen);
    const overview = this.#isLarge() && wanted.length === 0;
    if (!overview) {
      const drawn = drawing.positions();
      const reload = changes.has('sketch') || drawn.size === 0 || !wanted.every((bus) => drawn.has(bus));
      if (reload) {
        await this.#load(drawing, wanted);
      }
      this.#frame(drawing, wanted, reload);
    }
    this.#paint(overview);
    this.#describe(onlyChosen && !overview ? this.#chosen : undefined);
    drawing.afterPaint(() => {
      this.setAttribute('aria-busy', 'false');
      this.dispatchEvent(new Event('drawn', { bubbles: true }));
    });
  }

  #isLarge() {
    return this.#sketch.buses.length > BUSES.whole;
  }

  #paint(overview = false) {
    const [sketch, scene] = [this.#sketch, this.#scene];
    const colours = colouring(this.#scheme, sketch, scene);
    if (overview) {
      this.#overview?.show(sketch, scene, colours);
    } else {
      this.#overview?.hide();
      this.#drawing?.show(scene, this.#chosen, colours);
    }
    this.#legend.replaceChildren(...legend(sketch, scene, colours, overview));
    const part = overview
      ? `All ${sketch.buses.length} buses. Click a place to go there.`
      : `The nearest ${BUSES.part} of ${sketch.buses.length} buses. Fit shows them all.`;
    this.#note.textContent = this.#isLarge() ? part : '';
  }

  /**
   * The buses that should be in view.
   *
   * @param {boolean} onlyChosen
   */
  #wanted(onlyChosen) {
    /** @type {Part[]} */
    const focus = this.#scene.focus.map((index) => ({ kind: 'branch', index }));
    const chosen = this.#chosen ? [this.#chosen] : [];
    return (onlyChosen || focus.length === 0 ? chosen : focus).flatMap((part) => busesOf(this.#sketch, part));
  }

  /**
   * @param {Drawing} drawing
   * @param {number[]} wanted
   * @param {boolean} reloaded
   */
  #frame(drawing, wanted, reloaded) {
    const large = this.#sketch.buses.length > BUSES.followed;
    if (wanted.length > 0 && (large || (!reloaded && !drawing.isInView(wanted)))) {
      drawing.frame(wanted);
    } else if (reloaded) {
      drawing.frame([]);
    }
  }

  /**
   * @param {Drawing} drawing
   * @param {number[]} wanted
   */
  async #load(drawing, wanted) {
    const sketch = this.#sketch;
    const whole = !this.#isLarge();
    const buses = whole ? new Set(sketch.buses.keys()) : surroundings(sketch, wanted, BUSES.part);
    const placed = Object.keys(sketch.positions).length > 0;
    this.#layingOut.abort();
    this.#layingOut = new AbortController();
    this.#note.textContent = 'Laying out the grid…';
    const positions = placed ? given(sketch) : await computed(sketch, buses, this.#layingOut.signal);
    drawing.load(sketch, new Map([...positions].filter(([bus]) => buses.has(bus))), whole && sketch.adjustable);

    if (whole && !placed) {
      this.#keepLayout();
    }
  }

  #keepLayout() {
    const points = [...(this.#drawing?.positions() ?? [])].map(([bus, { x, y }]) => [
      this.#sketch.buses[bus].number,
      { x: Math.round(x), y: Math.round(y) },
    ]);
    this.#sketch.positions = Object.fromEntries(points);
    this.dispatchEvent(new CustomEvent('layout', { detail: this.#sketch.positions }));
  }

  /**
   * @param {Part} part
   * @param {boolean} pointed whether it was clicked, and so is in view already
   */
  #pick(part, pointed) {
    this.#chosen = part;
    if (pointed) {
      this.#paint();
    } else {
      this.#changed('chosen');
    }
    this.dispatchEvent(new CustomEvent('pick', { detail: { ...part, pointed } }));
  }

  /** @param {Part} [part] */
  #describe(part) {
    if (!part || !this.#drawing) {
      this.#tip.replaceChildren();
      return;
    }
    const lines = figures(this.#sketch, this.#scene, part).map((line) => element('div', {}, line));
    this.#tip.replaceChildren(element('strong', {}, title(this.#sketch, part)), ...lines);
    const { x, y } = this.#drawing.locate(part);
    /** @type {(at: number, size: number, room: number) => string} */
    const beside = (at, size, room) => `${Math.max(0, at + size + 24 > room ? at - size - 16 : at + 16)}px`;
    this.#tip.style.left = beside(x, this.#tip.offsetWidth, this.clientWidth);
    this.#tip.style.top = beside(y, this.#tip.offsetHeight, this.clientHeight);
  }
}

customElements.define('gridstep-network', Network);
