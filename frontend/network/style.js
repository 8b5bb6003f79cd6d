import { pageScale, token } from '../dom.js';
import { SPACING } from './positions.js';

/** Bands of loading: up to what percentage, in which colour, and how wide. */
export const BANDS = [
  { name: 'idle', upTo: 35, colour: 'light', width: 1 },
  { name: 'light', upTo: 70, colour: 'light', width: 1.6 },
  { name: 'busy', upTo: 90, colour: 'busy', width: 2.4 },
  { name: 'full', upTo: 100, colour: 'full', width: 3.2 },
  { name: 'over', upTo: Infinity, colour: 'over', width: 4.4 },
];

/** On-screen lengths of a typical branch, in pixels, from which each detail has room. */
const ROOM = { arrows: 24, busLabels: 42, branchLabels: 95, names: 95, figures: 140 };

/** @typedef {{selector: string, style: Record<string, string | number | number[]>}} Rule */
/** @typedef {{px: number, room: number, weight: number}} Scale */

/**
 * The stylesheet for one zoom. As on a map, marks and text keep their size on screen, and detail appears as it gets room.
 *
 * @param {number} zoom
 * @returns {Rule[]}
 */
export function stylesheet(zoom) {
  const px = pageScale() / zoom;
  const room = SPACING / px;
  const scale = { px, room, weight: Math.min(1.5, Math.max(0.75, room / 50)) };
  const text = {
    'font-family': token('lumo-font-family').replace(/["']/g, ''),
    'font-size': (room > 150 ? 12.5 : 11) * px,
    'text-wrap': 'wrap',
    'text-max-width': 999 * px,
    'text-background-color': token('canvas'),
    'text-background-opacity': 0.85,
    'text-background-padding': 1.5 * px,
    'text-background-shape': 'roundrectangle',
    'overlay-opacity': 0,
    'z-index-compare': 'manual',
    color: token('ink'),
'line-height': 1.15,
  };
  return [{ selector: 'node, edge', style: text }, ...busRules(scale), ...branchRules(scale)];
}

/**
 * @param {Scale} scale
 * @returns {Rule[]}
 */
function busRules({ px, room, weight }) {
  const size = Math.min(15, Math.max(3, room / 9)) * px;
  /** @param {number} factor */
  const sized = (factor) => ({ width: size * factor, height: size * factor });
  const label = room >= ROOM.names ? 'data(long)' : 'data(short)';
  const crowded = {
    color: token('muted'),
    'font-size': 9.5 * px,
    'text-background-opacity': 0,
  };
  const gap = (room < ROOM.names ? 2 : 5) * px;
  const ring = {
    'background-color': token('canvas'),
    'border-color': token('bus'),
    'border-width': (room < ROOM.arrows ? 0.8 : 1.5 * weight) * px,
  };
  return [
    {
      selector: 'node',
      style: {
        ...sized(1),
        'background-color': token('bus'),
        label: room >= ROOM.busLabels ? label : '',
        'text-valign': 'center',
        'z-index': room < ROOM.names ? 10 : 25,
      },
    },
    { selector: 'node', style: room < ROOM.names ? crowded : {} },
    { selector: 'node.south', style: { 'text-valign': 'bottom', 'text-margin-y': gap } },
    { selector: 'node.north', style: { 'text-valign': 'top', 'text-margin-y': -gap } },
    { selector: 'node.east', style: { 'text-halign': 'right', 'text-margin-x': gap } },
    { selector: 'node.west', style: { 'text-halign': 'left', 'text-margin-x': -gap } },
    { selector: 'node.generator', style: { ...sized(room < ROOM.arrows ? 1.1 : 1.5), ...ring } },
    {
      selector: 'node.reference',
      style: { ...sized(1.6), ...ring, shape: 'rectangle', 'border-width': 3 * weight * px },
    },
    { selector: 'node.dead', style: { opacity: 0.3 } },
    {
      selector: 'node.broken',
      style: { ...sized(1.9), shape: 'diamond', 'background-color': token('over'), color: token('over') },
    },
    { selector: 'node.named, node.chosen', style: { label, 'font-weight': 'bold', 'z-index': 30 } },
    {
      selector: 'node.chosen',
      style: {
        'underlay-color': token('ink'),
        'underlay-opacity': 0.25,
        'underlay-padding': 7 * px,
        'underlay-shape': 'ellipse',
      },
    },
  ];
}

/**
 * @param {Scale} scale
 * @returns {Rule[]}
 */
function branchRules({ px, room, weight }) {
  /** @type {(colour: string, pixels: number) => Rule['style']} */
  const stroke = (colour, pixels) => {
    const width = pixels * weight * px;
    // Cytoscape draws an arrow this long at a scale of 1.
    const arrow = 0.3 * Math.max((width * 13.37) ** 0.9, 29);
    return {
      width,
      'line-color': token(colour),
      'mid-target-arrow-color': token(colour),
      'mid-source-arrow-color': token(colour),
      'arrow-scale': (5.5 * weight * px + 1.5 * width) / arrow,
    };
  };
  /** @type {(colour: string, pixels: number) => Rule['style']} */
  const halo = (colour, pixels) => ({
    'underlay-color': token(colour),
    'underlay-opacity': 0.25,
    'underlay-padding': pixels * px,
  });
  /** @type {(x: number, y: number) => Rule['style']} */
  const aside = (x, y) => ({
    'text-margin-x': `mapData(nx, -1, 1, ${-x * px}, ${x * px})`,
    'text-margin-y': `mapData(ny, -1, 1, ${-y * px}, ${y * px})`,
  });
  const label = room >= ROOM.figures ? 'data(long)' : 'data(short)';
  const arrowed = room >= ROOM.arrows ? 'edge' : 'edge.named';
  return [
    {
      selector: 'edge',
      style: {
        ...stroke('light', 1.3),
        'curve-style': 'bezier',
// An edge that ended at the rims would vanish, label and all, once its two buses touch.
'source-endpoint': 'inside-to-node',
'target-endpoint': 'inside-to-node',
        'control-point-step-size': Math.min(44, Math.max(2.5, room / 5)) * px,
        label: room >= ROOM.branchLabels ? label : '',
        ...aside(27, 21),
        color: token('muted'),
      },
    },

    ...BANDS.map((band, order) => ({
      selector: `edge.${band.name}`,
      style: { ...stroke(band.colour, band.width), 'z-index': order },
    })),
    { selector: `${arrowed}.forward`, style: { 'mid-target-arrow-shape': 'triangle' } },
    { selector: `${arrowed}.backward`, style: { 'mid-source-arrow-shape': 'triangle' } },
    {
      selector: 'edge.open',
      style: { ...stroke('muted', 1.5), 'line-style': 'dashed', 'line-dash-pattern': [5 * px, 5 * px] },
    },
    { selector: 'edge.faded', style: { opacity: 0.3 } },
    { selector: 'edge.marked', style: { ...halo('accent', 5.5 * weight), color: token('accent'), ...aside(room >= ROOM.figures ? 48 : 30, room >= ROOM.figures ? 28 : 22) } },
    { selector: 'edge.broken', style: { color: token('over') } },
    { selector: 'edge.chosen', style: halo('ink', 6.5 * weight) },
    { selector: 'edge.named, edge.chosen', style: { label, 'font-weight': 'bold', 'z-index': 20 } },
  ];
}
