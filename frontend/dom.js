/**
 * Makes an element. Strings among the children become text, never markup.
 *
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

/**
 * The server may set a property before the element's class has loaded, which would hide the class's setter.
 *
 * @param {HTMLElement} host
 * @param {...string} names
 */
export function adoptProperties(host, ...names) {
  for (const name of names.filter((own) => Object.hasOwn(host, own))) {
    const value = Reflect.get(host, name);
    Reflect.deleteProperty(host, name);
    Reflect.set(host, name, value);
  }
}

/**
 * A value from styles/tokens.css, for what is painted on a canvas.
 *
 * @param {string} name
 */
export function token(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** How much larger than usual the page is set: above 1 on very large screens. */
export function pageScale() {
  return parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
}
