// The list of all categories, named or not, and its search.
import { categories, measure } from './data.js';
import { byId, element, nameOf, row, setText, swatchOf } from './dom.js';
import { pickCategory } from './picking.js';
import { amountOf, shownAreas, state, usualShareOf, watch } from './state.js';
import { counted, number, percent } from './wording.js';

// Thousands of rows would slow every key that is typed, so the rest wait to be asked for.
const FIRST_ROWS = 150;

const search = byId('search');
const listed = categories.filter(category => !category.isHidden);
const buttons = new Map();

// A search ignores case and accents.
const folded = text => text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '').toLowerCase();
const searchTexts = new Map(listed.map(category => [category, folded(category.text)]));

function choose(category) {
  pickCategory(category);
  byId('card').focus();
  buttons.get(category)?.scrollIntoView({ block: 'nearest' });
}

function categoryRow(category, isNamed) {
  const note = isNamed ? [] : [element('span', 'quiet', 'no word'), ' '];
  const figure = element('span', 'figure', percent(usualShareOf(category)));
  const made = row(() => choose(category), swatchOf(category), nameOf(category), ' ', ...note, figure);
  buttons.set(category, made.firstChild);
  return made;
}

function matches() {
  const wanted = folded(search.value.trim());
  const isExact = category => searchTexts.get(category) === wanted;
  return listed
    .filter(category => searchTexts.get(category).includes(wanted))
    .sort((a, b) => isExact(b) - isExact(a) || amountOf(b).weight - amountOf(a).weight);
}

function markPicked() {
  for (const [category, button] of buttons) {
    button.ariaCurrent = String(category === state.pick?.category);
  }
}

function fillList(most = FIRST_ROWS) {
  const found = matches();
  const named = new Set(shownAreas().filter(area => area.word).map(area => area.category));
  const rows = document.createDocumentFragment();
  buttons.clear();
  for (const category of found.slice(0, most)) {
    rows.append(categoryRow(category, named.has(category)));
  }
  byId('list').replaceChildren(rows);
  byId('list-all').hidden = found.length <= most;
  markPicked();

  const all = counted(listed.length, 'category', 'categories');
  const unnamed = listed.length > named.size ? `, ${number(listed.length - named.size)} with no word` : '';
  setText('found', search.value.trim() ? `${number(found.length)} of ${all}` : all + unnamed);
}

export function startList() {
  setText('list-measure', `% of ${measure}`);
  watch(['scale', 'period'], () => fillList());
  watch(['pick'], markPicked);
  search.addEventListener('input', () => fillList());
  search.addEventListener('keydown', event => {
    const [first] = buttons.keys();
    if (event.key === 'Enter' && !event.isComposing && first) {
      event.preventDefault();
      choose(first);
    }
  });
  byId('list-all').addEventListener('click', () => {
    fillList(Infinity);
    byId('list').children[FIRST_ROWS].firstChild.focus();
  });
}
