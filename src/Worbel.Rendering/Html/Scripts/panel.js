// Opens and closes the panel and its card, and keeps the keyboard's focus from being lost when it does.
import { areaCard, emptyCard } from './area-card.js';
import { categoryCard } from './category-card.js';
import { data } from './data.js';
import { announce, byId, element, nameOf, swatchOf } from './dom.js';
import { closePick } from './picking.js';
import { state, watch } from './state.js';
import { measureWindow } from './view.js';

const panel = byId('panel');
const card = byId('card');

// A small window keeps its room for the map, unless a legend was asked for.
const ROOM_FOR_LEGEND = '(min-width: 600px), (min-height: 480px)';
const ROOM_FOR_LIST = '(min-width: 800px) and (min-height: 480px), (min-height: 760px)';

// Whether the list shows while there is no card.
let wantsList = matchMedia(data.hasLegend ? ROOM_FOR_LEGEND : ROOM_FOR_LIST).matches;

function arrange() {
  card.hidden = !state.pick;
  panel.hidden = card.hidden && !wantsList;
  byId('show-panel').ariaExpanded = String(!panel.hidden);
  measureWindow();
}

function contentOf({ category, area }) {
  if (category) {
    return categoryCard(category);
  }
  return area ? areaCard(area) : emptyCard();
}

function fillCard() {
  const { category, context, body } = contentOf(state.pick);
  const where = context ? [' ', element('span', 'quiet', context)] : [];
  const name = element('span', '', category ? nameOf(category) : 'No word', ...where);
  const hadFocus = byId('card-body').contains(document.activeElement);
  byId('card-title').replaceChildren(...category ? [swatchOf(category)] : [], name);
  byId('card-body').replaceChildren(...body);
  card.scrollTop = 0;
  if (hadFocus) {
    card.focus();
  }
  announce(`${name.textContent}: ${body[0].textContent}`);
}

export function closeCard() {
  const hadFocus = card.contains(document.activeElement);
  const opener = byId('list').querySelector('[aria-current="true"]');
  closePick();
  if (hadFocus) {
    (opener && wantsList ? opener : byId('map')).focus();
  }
}

function togglePanel() {
  wantsList = panel.hidden;
  closePick();
  arrange();
}

export function startPanel() {
  watch(['pick'], arrange);
  watch(['pick', 'period'], () => state.pick && fillCard());

  // An area's card stays as it is through a zoom. A category is named in other places at another scale.
  watch(['scale'], () => state.pick?.category && fillCard());
  byId('close').addEventListener('click', closeCard);
  byId('show-panel').addEventListener('click', togglePanel);
}
