import uPlot from '../webjars/uplot/1.6.30/dist/uPlot.esm.js';
import { adoptProperties, element, pageScale, token } from './dom.js';

/**
 * @typedef {object} Plot
 * @property {string} title
 * @property {string} unit
 * @property {string[]} labels one for each point
 * @property {{name: string, values: (number | null)[]}[]} lines
 * @property {{name: string, values: (number | null)[]}[]} limits
 */

/** Lines differ by their dashes as well as by their colour. */
const DASHES = [[], [9, 4], [2, 4], [10, 4, 2, 4], [5, 5], [14, 3]];
const LEGEND_DASHES = ['solid', 'dashed', 'dotted', 'double', 'dashed', 'solid'];
const HEIGHT = 180;
const MOST_POINTS_MARKED = 30;

/** Where no point is read, or a line has none, its name stands alone. @type {(chart: uPlot, value: number | null) => string} */
const reading = (_, value) => (typeof value === 'number' ? uPlot.fmtNum(value) : '');

/** A line chart against limits. `marker` shades one point; a click fires `choose` with a point's index. */
class Chart extends HTMLElement {
  /** @type {Plot | undefined} */
  #plot;
  /** @type {uPlot | undefined} */
  #chart;
  #marker = -1;
  #resizes = new ResizeObserver(() => requestAnimationFrame(this.#draw));

  connectedCallback() {
    adoptProperties(this, 'plot', 'marker');
    this.#resizes.observe(this);
    addEventListener('theme-changed', this.#draw);
  }

  disconnectedCallback() {
    this.#resizes.disconnect();
    removeEventListener('theme-changed', this.#draw);
    this.#chart?.destroy();
    this.#chart = undefined;
  }

  /** @param {string} json */
  set plot(json) {
    this.#plot = JSON.parse(json);
    this.#draw();
  }

  /** @param {number} index */
  set marker(index) {
    this.#marker = index;
    this.#chart?.redraw(false);
    this.#readMarker();
  }

  #draw = () => {
    const plot = this.#plot;
    if (!plot || this.clientWidth === 0) {
      return;
    }
    this.#chart?.destroy();
    this.replaceChildren(element('p', { class: 'caption' }, plot.unit ? `${plot.title}, ${plot.unit}` : plot.title));
    const values = [...plot.lines, ...plot.limits].map((line) => line.values);
    const chart = new uPlot(this.#options(plot), [plot.labels.map((_, index) => index), ...values], this);
    chart.over.addEventListener('click', () => {
      const index = chart.cursor.idx;
      if (typeof index === 'number') {
        this.dispatchEvent(new CustomEvent('choose', { detail: index }));
      }
    });
    chart.over.addEventListener('mouseleave', () => requestAnimationFrame(this.#readMarker));
    this.#chart = chart;
    requestAnimationFrame(this.#readMarker);
  };

  /** Unless the pointer is on the chart, its legend gives the values at the marker. */
  #readMarker = () => {
    if (this.#marker >= 0 && this.#marker < (this.#plot?.labels.length ?? 0)) {
      this.#chart?.setCursor({ left: this.#chart.valToPos(this.#marker, 'x'), top: 0 });
    }
  };

  /**
   * @param {Plot} plot
   * @returns {uPlot.Options}
   */
  #options(plot) {
    const scale = pageScale();
    const axis = {
      stroke: token('muted'),
      font: `${11 * scale}px ${token('lumo-font-family')}`,
      grid: { stroke: token('line'), width: 1 },
      ticks: { show: false },
    };
    const longest = plot.labels.reduce((most, label) => Math.max(most, label.length), 0);
    /** @type {(chart: uPlot, indices: number[]) => string[]} */
    const labels = (_, indices) => indices.map((index) => plot.labels[index] ?? '');
    return {
      width: this.clientWidth,
      height: HEIGHT * scale,
      legend: {
        markers: {
          dash: (_, line) => (line <= plot.lines.length ? LEGEND_DASHES[(line - 1) % DASHES.length] : 'solid'),
        },
      },
      cursor: { x: false, y: false, drag: { x: false, y: false } },
      scales: { x: { time: false, range: [-0.4, plot.labels.length - 0.6] } },
      axes: [
        {
          ...axis,
          size: 26 * scale,
          space: (7 * longest + 8) * scale,
          incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1e3, 2e3, 5e3, 1e4],
          values: labels,
        },
        { ...axis, size: 52 * scale, space: 24 * scale },
      ],
      series: [
        { label: ' ', value: (_, index) => plot.labels[index] ?? '' },
        ...plot.lines.map((line, index) => ({
          label: line.name,
          value: reading,
          stroke: token(`series-${index % DASHES.length}`),
          dash: DASHES[index % DASHES.length],
          width: 1.75 * scale,
          points: { show: plot.labels.length <= MOST_POINTS_MARKED || line.values.includes(null), size: 5 * scale },
        })),
        ...plot.limits.map((limit) => ({
          label: limit.name,
          value: reading,
          stroke: token('over'),
          width: scale,
          points: { show: false },
        })),
      ],
      hooks: { drawAxes: [(chart) => this.#shadeMarker(chart)] },
    };
  }

  /** @param {uPlot} chart */
  #shadeMarker(chart) {
    if (this.#marker >= 0) {
      const width = 8 * devicePixelRatio;
      chart.ctx.save();
      chart.ctx.globalAlpha = 0.25;
      chart.ctx.fillStyle = token('accent');
      chart.ctx.fillRect(chart.valToPos(this.#marker, 'x', true) - width / 2, chart.bbox.top, width, chart.bbox.height);
      chart.ctx.restore();
    }
  }
}

customElements.define('gridstep-chart', Chart);
