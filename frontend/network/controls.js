import { element } from '../dom.js';

/** @import {Colouring, Scheme} from './colours.js' */
/** @import {Part, Scene, Sketch} from './model.js' */

/**
 * A search box, with its matches as buttons beneath. Enter takes the first.
 *
 * @param {(query: string) => {part: Part, title: string}[]} find
 * @param {(part: Part) => void} choose
 */
export function searchBox(find, choose) {
  const input = element('input', {
    type: 'search',
    placeholder: 'Find a bus or branch',
    'aria-label': 'Find a bus or branch',
  });
  const list = element('div', { class: 'matches', 'aria-live': 'polite' });
  input.addEventListener('input', () => {
    const buttons = find(input.value).map(({ part, title }) =>
      button(title, title, () => {
        input.value = '';
        input.focus();
        list.replaceChildren();
        choose(part);
      }),
    );
    const advice = element('p', {}, 'No match. Try a number, a name, or two buses such as 2-3.');
    list.replaceChildren(...(buttons.length === 0 && input.value.trim() ? [advice] : buttons));
  });
  input.addEventListener('keydown', (event) => {
    if (event.key === 'Enter') {
      list.querySelector('button')?.click();
    }
  });
  return element('div', { class: 'search' }, input, list);
}

/**
 * @param {string} face
 * @param {string} name
 * @param {() => void} action
 */
export function button(face, name, action) {
  const made = element('button', { type: 'button', title: name, 'aria-label': name }, face);
  made.addEventListener('click', action);
  return made;
}

/** @param {(scheme: Scheme) => void} choose */
export function schemeChoice(choose) {
  const names = { loading: 'Loading', level: 'Voltage level', source: 'Source', voltage: 'Voltage' };
  const options = Object.entries(names).map(([value, name]) => element('option', { value }, name));
  const select = element('select', { 'aria-label': 'Colour by', title: 'Colour by' }, ...options);
  select.addEventListener('change', () => choose(/** @type {Scheme} */ (select.value)));
  return select;
}

/**
 * The keys to what a scene shows. An overview has no symbols, and no bands of loading.
 *
 * @param {Sketch} sketch
 * @param {Scene} scene
 * @param {Colouring} colours
 * @param {boolean} overview
 */
export function legend(sketch, scene, colours, overview) {
  const banded = scene.flowsMw !== null && !colours.branches && !overview;
  /** @type {[boolean, string, string][]} */
  const keys = [
    [banded, 'line light', 'to 70%'],
    [banded, 'line busy', '90%'],
    [banded, 'line full', '100%'],
    [scene.flowsMw !== null, 'line over', '▲ over a limit'],
    [!overview, 'line open', 'open'],
    [!overview && sketch.branches.some((branch) => branch.transformer), 'windings', 'transformer'],
    [!overview, 'load', 'load'],
    [!overview, 'bus generator', 'generator'],
    [!overview, 'bus reference', 'reference'],
    [!overview && scene.dead.length > 0, 'dead', 'dead'],
    [scene.brokenBuses.length > 0, 'bus broken', 'voltage out of limits'],
  ];
  return [
    ...keys
      .filter(([shown]) => shown)
      .map(([, look, words]) => element('li', {}, element('i', { class: look }), words)),
    ...(overview && !colours.branches ? [] : colours.keys).map(([colour, words]) =>
      element('li', {}, element('i', { class: 'swatch', style: `background: var(--${colour})` }), words),
    ),
  ];
}

/**
 * @param {Blob} content
 * @param {string} name
 */
export function save(content, name) {
  const address = URL.createObjectURL(content);
  element('a', { href: address, download: name }).click();
  URL.revokeObjectURL(address);
}
