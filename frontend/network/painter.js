import { branchSides, busSides } from './labels.js';
import { branchLooks, busLooks } from './looks.js';
import { holds } from './view.js';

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
   * @param {Styler} styler
   * @param {Box} box what is in view, or soon may be
   */
  paint(scene, chosen, styler, box) {
    const [busLook, branchLook] = [busLooks(this.#sketch, scene), branchLooks(this.#sketch, scene)];
    /** @type {(kind: Part['kind'], index: number) => boolean} */
    const isChosen = (kind, index) => chosen?.kind === kind && chosen.index === index;
    /** A label that was made for a wider view is large enough to reach in from outside. @param {object} item */
    const isStressed = (item) => this.#styles.get(item)?.['font-weight'] !== undefined;
    this.#cy.batch(() => {
      for (const [index, side] of this.#busSides) {
        const node = this.#cy.getElementById(`bus${index}`);
        if (holds(box, node.position()) || isStressed(node)) {
          this.#restyle(node, styler.bus(busLook(index), side, isChosen('bus', index)));
        }
      }
      for (const [index, side] of this.#branchSides) {
        const edge = this.#cy.getElementById(`branch${index}`);
        if (holds(box, edge.source().position(), edge.target().position()) || isStressed(edge)) {
          this.#restyle(edge, styler.branch(branchLook(index), side, isChosen('branch', index)));
        }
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
