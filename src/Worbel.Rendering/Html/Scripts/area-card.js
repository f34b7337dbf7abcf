// The card of a territory or a tile: what it is made of, against the whole map.
import { areaNoun, data, measure, scales, sum } from './data.js';
import { element, nameOf, styled } from './dom.js';
import { shownPeriod, usualShareOf } from './state.js';
import { counted, number, percent, shareOf } from './wording.js';

function headerCell(scope, ...children) {
  return Object.assign(element('th', '', ...children), { scope });
}

function makeUpRow(name, share, usual, colour) {
  const filled = styled(element('span'), { width: `${100 * share}%`, background: colour ?? '' });
  const tick = styled(element('span', 'usual'), { left: `calc(${100 * usual}% - 1px)` });
  const head = headerCell('row', name, element('span', 'bar', filled, tick));
  return element('tr', colour ? 'is-own' : '', head, element('td', '', percent(share)), element('td', '', percent(usual)));
}

function makeUpTable(area) {
  const rows = area.parts.map(({ category, weight }) => makeUpRow(
    nameOf(category), shareOf(weight, area.weight), usualShareOf(category), category === area.category ? category.colour : null));
  if (area.kinds > area.parts.length) {
    const rest = Math.max(0, area.weight - sum(area.parts, part => part.weight));
    const usualRest = Math.max(0, 1 - sum(area.parts, part => usualShareOf(part.category)));
    rows.push(makeUpRow('All others', shareOf(rest, area.weight), usualRest, null));
  }

  const heads = [`Share of the ${measure}`, 'Here', 'Whole map'].map(text => headerCell('col', text));
  return element('table', '', element('thead', '', element('tr', '', ...heads)), element('tbody', '', ...rows));
}

function leadOf(area) {
  const share = element('strong', '', percent(shareOf(area.own.weight, area.weight)));
  if (area.meaning) {
    return element('p', '', element('strong', '', area.meaning), `: ${share.textContent} of the ${measure} here, against `
      + `${percent(usualShareOf(area.category))} on the whole map.`);
  }
  return element('p', '', share, ` of the ${measure} here, against ${percent(usualShareOf(area.category))} on the whole map.`);
}

function amountsOf({ own, points, weight }) {
  const ofPoints = `${number(own.points)} of ${counted(points, 'point')}`;
  if (!data.isWeighted) {
    return `It has ${ofPoints} in this ${areaNoun}.`;
  }

  // With columns of counts, a place is a point for each column, so their number would only mislead.
  const ofWeight = `It has ${number(own.weight)} of ${number(weight)}`;
  return data.weightName ? `${ofWeight} ${measure} in this ${areaNoun}, and ${ofPoints}.` : `${ofWeight} in this ${areaNoun}.`;
}

function aboutWord({ word }) {
  if (!word) {
    return 'Its word is left off the map.';
  }
  if (word.isCallout) {
    return 'Its word stands beside it.';
  }
  return data.isTiles || word.share === null ? '' : `Under the word itself it has ${percent(word.share)}.`;
}

export function areaCard(area) {
  const scale = scales.length > 1 && !area.inset ? `words for ${scales[area.scale].name}` : null;
  const context = [area.place, shownPeriod().name, scale].filter(Boolean).join(', ');
  const marks = `Its points are dots, and the others grey marks.${data.isWeighted ? ' Larger ones weigh more.' : ''}`;
  return {
    category: area.category,
    context,
    body: [
      leadOf(area),
      makeUpTable(area),
      element('p', 'quiet', `${amountsOf(area)} ${aboutWord(area)}`.trim()),
      element('p', 'quiet', marks),
    ],
  };
}

export const emptyCard = () => ({ body: [element('p', '', `No word speaks for this spot in ${shownPeriod().name}.`)] });
