// Places the layers of the drawing, and shows those of the present scale and period.
import { data } from './data.js';
import { byId } from './dom.js';
import { shownAreas, state, watch } from './state.js';

// In pixels. A smaller word is only a smudge, and waits for the reader to zoom in.
const LEAST_WORD = 5.5;

// The words are in a drawing of their own, so that the dots lie under them and over all the rest.
export const under = byId('plane').querySelector('svg');
export const over = byId('over');

function switchLayers() {
  for (const { id, scale, period } of data.layers) {
    const isShown = (scale ?? state.scale) === state.scale && (period ?? state.period) === state.period;
    byId(id).style.display = isShown ? '' : 'none';
  }
}

export const shownWords = () => shownAreas().filter(area => area.word?.element);

// Without tints nothing else would mark a word's place, so all stay. So do the largest, however small the window.
export function sizeWords(zoom) {
  const words = shownWords().map(area => area.word);
  const largest = words.reduce((most, word) => Math.max(most, word.size), 0);
  const least = data.hasTints ? Math.min(LEAST_WORD / zoom, largest / 2) : 0;
  for (const { element, size, unit } of words) {
    element.classList.toggle('is-small', size < least);
    element.style.setProperty('--halo', `${Math.min(0.28 * size, 5 / zoom) / unit}px`);
  }
}

export function startLayers() {
  for (const { id, matrix, isOver } of data.layers) {
    byId(id).setAttribute('transform', `matrix(${matrix.join(' ')})`);
    if (isOver) {
      over.append(byId(id));
    }
  }
  watch(['scale', 'period'], switchLayers);
}
