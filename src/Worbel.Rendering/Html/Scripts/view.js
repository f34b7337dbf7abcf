// Which part of the map the window shows, and so which scale's words.
import { data, scales } from './data.js';
import { byId } from './dom.js';
import { clamp, isInBox, middleOf } from './outline.js';
import { change } from './state.js';

export const ZOOM_STEP = 1.6;
const MOST_ZOOM = 400;

// The pixels to a point of its own paper from which a closer scale's words can be read.
const LEGIBLE_ZOOM = 0.9;

// The spot of the map at the middle of the window, the pixels to a point, and the window's size.
export const view = { x: 0, y: 0, zoom: 1, width: 1, height: 1 };

const followers = [];

export function follow(act) {
  followers.push(act);
}

const zoomToFit = ([left, top, right, bottom]) => Math.min(view.width / (right - left), view.height / (bottom - top));
export const wholeZoom = () => zoomToFit(data.bounds);
export const isWhole = () => view.zoom <= wholeZoom() * 1.001;

export const toMap = ([x, y]) => [view.x + (x - view.width / 2) / view.zoom, view.y + (y - view.height / 2) / view.zoom];
export const toWindow = ([x, y]) => [view.width / 2 + (x - view.x) * view.zoom, view.height / 2 + (y - view.y) * view.zoom];
export const isInView = (spot, inside = 0) => isInBox([0, 0, view.width, view.height], ...toWindow(spot), -inside);

// The zoom from which a scale shows. However large the window, the whole map has the widest.
function handoverTo(scale) {
  const { factor } = scales[scale];
  return scale === 0 ? 0 : Math.max(LEGIBLE_ZOOM / factor, wholeZoom() / Math.sqrt(factor));
}

// The middle may go from nowhere at the whole map to its very edge, so the map cannot be lost.
function heldWithin(wanted, start, end) {
  const reach = (end - start) / 2 * Math.min(1, 2 * (1 - wholeZoom() / view.zoom));
  const middle = (start + end) / 2;
  return clamp(wanted, middle - reach, middle + reach);
}

const allowedZoom = zoom => clamp(zoom, wholeZoom(), Math.max(MOST_ZOOM * wholeZoom(), 4 * handoverTo(scales.length - 1)));

export function moveTo([x, y], zoom = view.zoom) {
  const [left, top, right, bottom] = data.bounds;
  view.zoom = allowedZoom(zoom);
  view.x = heldWithin(x, left, right);
  view.y = heldWithin(y, top, bottom);
  change({ scale: scales.findLastIndex((_, scale) => view.zoom >= handoverTo(scale)) });
  followers.forEach(act => act());
}

export const panBy = (east, south) => moveTo([view.x - east / view.zoom, view.y - south / view.zoom]);

// The spot stays where it is in the window.
export function zoomBy(factor, [x, y]) {
  const zoom = allowedZoom(view.zoom * factor);
  const shrinking = view.zoom / zoom;
  moveTo([x + (view.x - x) * shrinking, y + (view.y - y) * shrinking], zoom);
}

export const showWhole = () => moveTo(middleOf(data.bounds), wholeZoom());

export const showScale = scale => moveTo(middleOf(data.bounds), 1.01 * handoverTo(scale));

// Shows a box with room round it, enlarged at most so many times.
export const showBox = (box, mostTimes) => moveTo(middleOf(box), Math.min(0.7 * zoomToFit(box), mostTimes * wholeZoom()));

// Keeps the middle, and the whole map if that was shown.
export function measureWindow() {
  const map = byId('map');
  const width = map.clientWidth || 1;
  const height = map.clientHeight || 1;
  if (width === view.width && height === view.height) {
    return;
  }

  const wasWhole = isWhole() || view.width === 1 || view.height === 1;
  Object.assign(view, { width, height });
  moveTo([view.x, view.y], wasWhole ? wholeZoom() : view.zoom);
}
