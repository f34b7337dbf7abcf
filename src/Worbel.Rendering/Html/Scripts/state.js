// What the reader has chosen. Each part of the page watches the members that it shows.
import { data, periods, scales } from './data.js';
import { shareOf } from './wording.js';

export const state = {
  scale: 0,
  period: 0,
  showsPoints: data.showsPoints,

  // It is null, { category }, or { spot, area }. The area is null in a period that has none at the spot.
  pick: null,
};

const watchers = [];

export function watch(members, act) {
  watchers.push({ members, act });
  act();
}

export function change(values) {
  const changed = Object.keys(values).filter(member => state[member] !== values[member]);
  Object.assign(state, values);
  for (const { members, act } of watchers) {
    if (members.some(member => changed.includes(member))) {
      act();
    }
  }
}

export const shownPeriod = () => periods[state.period];
export const shownAreas = () => scales[state.scale].areas[state.period];

export const amountOf = category => shownPeriod().parts.get(category) ?? { category, points: 0, weight: 0 };
export const usualShareOf = category => shareOf(amountOf(category).weight, shownPeriod().weight);

// The areas to draw the eye to.
export function pickedAreas() {
  const { category, area } = state.pick ?? {};
  if (category) {
    return shownAreas().filter(each => each.category === category);
  }
  return area ? [area] : [];
}
