// The keyboard. Letters act only while the map has the focus, so they are free for the search and for a screen reader.
import { byId } from './dom.js';
import { closeCard } from './panel.js';
import { pickAt, pickNext, zoomOnPick } from './picking.js';
import { hideTip } from './tip.js';
import { panBy, showWhole, view, ZOOM_STEP } from './view.js';

// In pixels.
const KEY_STEP = 60;
const SIGHT_REACH = 8;

const KEYS = new Map([
  ['+', () => zoomOnPick(ZOOM_STEP)],
  ['=', () => zoomOnPick(ZOOM_STEP)],
  ['-', () => zoomOnPick(1 / ZOOM_STEP)],
  ['0', showWhole],
  ['arrowleft', () => panBy(KEY_STEP, 0)],
  ['arrowright', () => panBy(-KEY_STEP, 0)],
  ['arrowup', () => panBy(0, KEY_STEP)],
  ['arrowdown', () => panBy(0, -KEY_STEP)],
  ['n', () => pickNext(1)],
  ['p', () => pickNext(-1)],
  ['enter', () => pickAt([view.x, view.y], SIGHT_REACH)],
]);

function onMapKey(event) {
  const act = KEYS.get(event.key.toLowerCase());
  if (act && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    act();
  }
}

export function startKeys() {
  byId('map').addEventListener('keydown', onMapKey);
  addEventListener('keydown', event => {
    if (event.key === 'Escape') {
      hideTip();
      closeCard();
    }
  });
}
