// The card of a category: how much of the map it has, and where it is named.
import { data, measure, scales } from './data.js';
import { byId, element, row } from './dom.js';
import { pickArea } from './picking.js';
import { amountOf, pickedAreas, shownPeriod, state, usualShareOf } from './state.js';
import { counted, number, percent, shareOf } from './wording.js';

function placeRow(area) {
  const figure = element('span', 'figure', `${percent(shareOf(area.own.weight, area.weight))} of ${number(area.weight)}`);
  const act = () => {
    pickArea(area);
    byId('card').focus();
  };
  return row(act, element('span', 'place', area.place), ' ', figure);
}

function whyUnnamed(category) {
  const closer = scales.slice(state.scale + 1).find(scale => scale.areas[state.period].some(area => area.category === category));
  return closer ? `It has no word at this scale. Zoom in for its words at ${closer.name}.` : 'It has no word on this map.';
}

export function categoryCard(category) {
  const { points, weight } = amountOf(category);
  const amounts = [data.isWeighted && number(weight), (!data.isWeighted || data.weightName) && counted(points, 'point')];
  const share = element('strong', '', percent(usualShareOf(category)));
  const lead = element('p', '', share, ` of the ${measure} on the whole map: ${amounts.filter(Boolean).join(', in ')}.`);
  const areas = pickedAreas();
  const places = areas.length === 0
    ? [element('p', '', whyUnnamed(category))]
    : [element('h3', '', `Named in ${counted(areas.length, 'place')}`), element('ul', '', ...areas.map(placeRow))];
  return { category, context: shownPeriod().name, body: [lead, ...places] };
}
