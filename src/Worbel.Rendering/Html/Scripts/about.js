// The text round the map: its title and credit, how to read it, its key, and the figures of what is drawn.
import { areaNoun, data, measure, scales, sum } from './data.js';
import { byId, element, setText, styled } from './dom.js';
import { shownAreas, shownPeriod, state, watch } from './state.js';
import { follow, view } from './view.js';
import { counted, number, percent, shareOf } from './wording.js';

// In pixels.
const LARGEST_SAMPLE = 56;

function claim() {
  if (data.isDistinctive) {
    return 'A word marks where its category has at least 1.2 times its usual share. It need not be the commonest there.';
  }

  // Tiles are chosen by the number of points, whatever those weigh.
  return data.isWeighted && !data.isTiles
    ? `Each word names the category with the largest share of the ${measure} in its territory.`
    : `Each word names the commonest category in its ${areaNoun}.`;
}

function reading() {
  const size = data.isTiles ? '' : 'A larger word stands for more of it.';
  const tint = data.hasTints ? `A stronger tint means ${data.isDistinctive ? 'more times its usual share' : 'a larger share'}.` : '';
  return [claim(), size, tint].join(' ').trim();
}

// An enlargement repeats a part of the main map, so it is not counted again.
function summary() {
  const { points, weight } = shownPeriod();
  const words = counted(shownAreas().filter(area => area.word).length, 'word');
  const areas = shownAreas().filter(area => !area.inset?.isEnlargement);
  const subject = data.isWeighted && !data.weightName ? `a total of ${number(weight)}` : counted(points, 'point');
  const held = percent(shareOf(sum(areas, area => data.isDistinctive ? area.weight : area.own.weight), weight));
  const verdict = data.isDistinctive ? `The named places hold ${held} of the ${measure}.`
    : `${held} of the ${measure} ${data.isWeighted ? 'lies' : 'lie'} in a ${areaNoun} of ${data.isWeighted ? 'its' : 'their'} category.`;
  return `${words} for ${subject}. ${verdict}`;
}

function fillKey() {
  const { factor, sizeKey, tintKey } = scales[state.scale];
  const samples = sizeKey
    .map(([weight, size]) => ({ weight, pixels: size * factor * view.zoom }))
    .filter(({ pixels }) => pixels <= LARGEST_SAMPLE)
    .map(({ weight, pixels }) =>
      element('span', '', styled(element('span', 'sample', 'Aa'), { fontSize: `${pixels}px` }), number(weight)));
  const swatches = tintKey.map(([text, tint]) => element('span', '', styled(element('span', 'swatch'), { background: tint }), text));
  const sizes = samples.length ? [element('p', '', 'At least', ...samples)] : [];
  const tints = swatches.length ? [element('p', '', 'Tint', ...swatches)] : [];
  byId('key').replaceChildren(...sizes, ...tints);
}

export function startAbout() {
  // In one ink a swatch tells nothing.
  document.body.classList.toggle('is-ink', data.isInk);
  setText('title', data.title ?? 'Word map');
  byId('title').classList.toggle('unseen', !data.title);

  // A reader who took a distinctive word for the commonest would be misled, so that claim is always in sight.
  setText('subtitle', data.subtitle ?? (data.isDistinctive ? null : claim()));
  setText('credit', [data.isDistinctive && claim(), data.credit].filter(Boolean).join(' '));
  setText('reading', reading());
  setText('notes', [data.farNote, data.isSample && 'A sample of the points is drawn. The figures count all.'].filter(Boolean).join(' '));
  watch(['scale', 'period'], () => setText('summary', summary()));

  // The samples have the size of the words, so they follow the zoom.
  let keyedZoom = 0;
  follow(() => {
    if (view.zoom !== keyedZoom) {
      keyedZoom = view.zoom;
      fillKey();
    }
  });
}
