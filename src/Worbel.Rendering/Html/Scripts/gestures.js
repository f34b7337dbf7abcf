// Mouse, pen and touch on the map.
import { byId } from './dom.js';
import { areaAt, pickAt } from './picking.js';
import { hideTip, showTip } from './tip.js';
import { follow, isWhole, panBy, toMap, ZOOM_STEP, zoomBy } from './view.js';

// In pixels: how far a press may slide and still pick, and how near to an area it must be.
const MOUSE_REACH = 4;
const FINGER_REACH = 12;

const WHEEL_PIXELS_PER_STEP = 200;
const PIXELS_PER_LINE = 30;
const HINT_MILLISECONDS = 1500;

const surface = byId('map');

// In a frame, the reader who scrolls through an article must not be caught by the map.
const isFramed = window.parent !== window;

// Where each finger or pressed mouse was last seen.
const pressed = new Map();

// Where a press began, while it may still be a tap.
let tapStart = null;
let hintTimer = 0;

const reachOf = event => event.pointerType === 'mouse' ? MOUSE_REACH : FINGER_REACH;
const distance = ([x0, y0], [x1, y1]) => Math.hypot(x1 - x0, y1 - y0);

function positionOf(event) {
  const { left, top } = surface.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

function onPress(event) {
  if (event.button !== 0) {
    return;
  }

  tapStart = pressed.size === 0 ? positionOf(event) : null;
  pressed.set(event.pointerId, positionOf(event));
  surface.setPointerCapture(event.pointerId);
  hideTip();
}

function drag(id, to) {
  const from = pressed.get(id);
  const other = [...pressed].find(([key]) => key !== id)?.[1];
  pressed.set(id, to);
  if (!other) {
    panBy(to[0] - from[0], to[1] - from[1]);
    return;
  }

  // The spot between the fingers stays between them.
  const between = [(from[0] + other[0]) / 2, (from[1] + other[1]) / 2];
  zoomBy((distance(to, other) || 1) / (distance(from, other) || 1), toMap(between));
  panBy((to[0] - from[0]) / 2, (to[1] - from[1]) / 2);
}

function onMove(event) {
  const position = positionOf(event);
  if (!pressed.has(event.pointerId)) {
    showTip(areaAt(toMap(position), reachOf(event)), position);
  } else if (!tapStart || distance(tapStart, position) > reachOf(event)) {
    tapStart = null;
    drag(event.pointerId, position);
  }
}

function onRelease(event) {
  const isTap = event.type === 'pointerup' && pressed.has(event.pointerId) && tapStart;
  pressed.delete(event.pointerId);
  if (isTap) {
    pickAt(toMap(tapStart), reachOf(event));
  }
}

function showWheelHint() {
  const hint = byId('wheel-hint');
  hint.hidden = false;
  clearTimeout(hintTimer);
  hintTimer = setTimeout(() => {
    hint.hidden = true;
  }, HINT_MILLISECONDS);
}

function onWheel(event) {
  if (isFramed && !event.ctrlKey && !event.metaKey) {
    showWheelHint();
    return;
  }

  event.preventDefault();
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : PIXELS_PER_LINE * event.deltaY;
  zoomBy(ZOOM_STEP ** (-pixels / WHEEL_PIXELS_PER_STEP), toMap(positionOf(event)));
}

export function startGestures() {
  surface.addEventListener('pointerdown', onPress);
  surface.addEventListener('pointermove', onMove);
  surface.addEventListener('pointerup', onRelease);
  surface.addEventListener('pointercancel', onRelease);
  surface.addEventListener('pointerleave', hideTip);
  surface.addEventListener('dblclick', event => zoomBy(ZOOM_STEP, toMap(positionOf(event))));
  surface.addEventListener('wheel', onWheel, { passive: false });

  // The card moves the buttons, and the click that follows a tap would land on whichever came under the finger.
  surface.addEventListener('touchend', event => {
    if (event.cancelable) {
      event.preventDefault();
    }
  });
  follow(() => {
    hideTip();
    surface.classList.toggle('lets-scroll', isFramed && isWhole());
  });
}
