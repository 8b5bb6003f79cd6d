import { branchSides, busSides, LabelRoom } from './labels.js';
import { branchLooks, busLooks } from './looks.js';
import { holds } from './view.js';

/** @import {Colouring} from './colours.js' */
/** @import {Part, Scene, Sketch} from './model.js' */
/** @import {Positions} from './positions.js' */
/** @import {Style, Styler} from './style.js' */
/** @import {Box} from './view.js' */

/**
 * Puts a grid's parts on Cytoscape's canvas, and styles them. Restyling a thousand parts through a stylesheet takes half
 * a second; so each part is styled by itself, only when it is in view, and only in what has changed.
 */
export class Painter {
  #cy;
  #sketch;
  #busSides;
  #branchSides;
  /** What each part has been given so far. @type {WeakMap<object, Style>} */
  #styles = new WeakMap();

  /**
   * @param {cytoscape.Core} cy
   * @param {Sketch} sketch
   * @param {Positions} positions of the buses to draw
   * @param {boolean} adjustable
   */
  constructor(cy, sketch, positions, adjustable) {
    this.#cy = cy;
    this.#sketch = sketch;
    this.#busSides = busSides(sketch, positions);
    this.#branchSides = branchSides(sketch, positions);
    const nodes = [...positions].map(([index, position]) => ({
      data: { id: `bus${index}`, part: { kind: 'bus', index } },
      position: { ...position },
      grabbable: adjustable,
      pannable: !adjustable,
    }));
    const edges = [...this.#branchSides].map(([index, { bend }]) => {
      const { from, to } = sketch.branches[index];
      return {
        data: { id: `branch${index}`, part: { kind: 'branch', index }, source: `bus${from}`, target: `bus${to}`, bend },
      };
    });
    cy.elements().remove();
    cy.add([...nodes, ...edges]);
  }

  /**
   * @param {Scene} scene
   * @param {Part | undefined} chosen
   * @param {Colouring} colours
   * @param {Styler} styler
   * @param {Box} box what is in view, or soon may be
   */
  paint(scene, chosen, colours, styler, box) {
    const [busLook, branchLook] = [busLooks(this.#sketch, scene, colours), branchLooks(this.#sketch, scene, colours)];
    /** A label that was made for a wider view is large enough to reach in from outside. @param {object} item */
    const isStressed = (item) => this.#styles.get(item)?.['font-weight'] !== undefined;
    /** @type {(kind: Part['kind'], index: number) => boolean} */
    const isChosen = (kind, index) => chosen?.kind === kind && chosen.index === index;
    const buses = [...this.#busSides].flatMap(([index, side]) => {
      const item = this.#cy.getElementById(`bus${index}`);
      if (!holds(box, item.position()) && !isStressed(item)) {
        return [];
      }
      const [look, picked] = [busLook(index), isChosen('bus', index)];
      const labels = styler.busLabels(look, side, look.named || picked);
      return {
        item,
        style: styler.bus(look, picked),
        labels,
        at: item.position(),
        rank: picked ? 0 : look.named ? 1 : 2,
      };
    });
    const branches = [...this.#branchSides].flatMap(([index, side]) => {
      const item = this.#cy.getElementById(`branch${index}`);
      const [from, to] = [item.source().position(), item.target().position()];
      if (!holds(box, from, to) && !isStressed(item)) {
        return [];
      }
      const [look, picked] = [branchLook(index), isChosen('branch', index)];
      const style = styler.branch(look, side, picked, Math.hypot(to.x - from.x, to.y - from.y));
      const bulge = Math.abs(Number(style['control-point-distances'] ?? 0)) / 2;
      const at = { x: (from.x + to.x) / 2 + bulge * side.x, y: (from.y + to.y) / 2 + bulge * side.y };
      const labels = styler.branchLabels(look, side, look.named || picked);
      return { item, style, labels, at, rank: picked ? 0 : look.named ? 1 : 3 };
    });
    // What is chosen has the first claim to room for its label, then what is broken or marked, then the buses.
    const room = new LabelRoom();
    this.#cy.batch(() => {
      for (const { item, style, labels, at } of [...buses, ...branches].sort((a, b) => a.rank - b.rank)) {
        this.#restyle(item, { ...style, ...room.claim(labels, at, Number(style.height ?? 0) / 2) });
      }
    });
  }

  /**
   * @param {cytoscape.SingularElementReturnValue} item
   * @param {Style} style
   */
  #restyle(item, style) {
    const before = this.#styles.get(item) ?? {};
    // To Cytoscape, an empty value means the stylesheet's.
    const changes = Object.keys({ ...before, ...style })
      .filter((name) => style[name] !== before[name])
      .map((name) => [name, style[name] ?? '']);
    if (changes.length > 0) {
      item.style(Object.fromEntries(changes));
      this.#styles.set(item, style);
    }
  }
}
