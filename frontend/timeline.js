const PLAY_MILLIS = 1600;
const KEYS = new Map([
  ['ArrowLeft', -1],
  ['ArrowRight', 1],
]);
const OWN_ARROW_KEYS =
  'input, select, textarea, vaadin-grid, vaadin-tabs, vaadin-menu-bar, vaadin-select, [role=dialog], [role=menu]';

/** Turns the arrow keys, and the clock while `playing` is set, into `advance` events. The server draws the steps. */
class Timeline extends HTMLElement {
  static observedAttributes = ['playing', 'current'];

  #timer = 0;

  connectedCallback() {
    document.addEventListener('keydown', this.#onKey);
  }

  disconnectedCallback() {
    document.removeEventListener('keydown', this.#onKey);
    clearTimeout(this.#timer);
  }

  attributeChangedCallback() {
    clearTimeout(this.#timer);
    if (this.hasAttribute('playing')) {
      this.#timer = setTimeout(() => this.#advance(1), PLAY_MILLIS);
    }
    requestAnimationFrame(() =>
      this.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
    );
  }

  /** @param {KeyboardEvent} event */
  #onKey = (event) => {
    const by = KEYS.get(event.key);
    const taken = event.composedPath().some((node) => node instanceof Element && node.matches(OWN_ARROW_KEYS));
    if (by && !taken && !event.altKey && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      this.#advance(by);
    }
  };

  /** @param {number} by */
  #advance(by) {
    this.dispatchEvent(new CustomEvent('advance', { detail: by }));
  }
}

customElements.define('gridstep-timeline', Timeline);
