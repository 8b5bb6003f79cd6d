import { element } from '../dom.js';

/** @import {Part, Scene} from './model.js' */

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

/**
 * The keys to what a scene shows.
 *
 * @param {Scene} scene
 */
export function legend(scene) {
  const loadings = [
    ['line light', 'to 70%'],
    ['line busy', '90%'],
    ['line full', '100%'],
    ['line over', '▲ over a limit'],
  ];
  const keys = [
    ...(scene.flowsMw ? loadings : [['line light', 'closed']]),
    ['line open', 'open'],
    ['bus generator', 'generator'],
    ['bus reference', 'reference or substation'],
    ...(scene.dead.length > 0 ? [['bus dead', 'dead']] : []),
    ...(scene.voltages ? [['bus broken', 'voltage out of limits']] : []),
  ];
  return keys.map(([look, words]) => element('li', {}, element('i', { class: look }), words));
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
