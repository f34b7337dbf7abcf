// Chooses which points to show, and as what.
import { data, insets, periods, sum } from './data.js';
import { clamp, isInBox } from './outline.js';
import { shownPeriod, state } from './state.js';
import { wholeZoom } from './view.js';

// The share of the whole map that the dots would cover if none overlapped.
const COVER = 0.07;

// Radii in pixels. The least grows from a speck to a plain dot as the reader zooms in. A cross needs more room than a dot to be known.
const SPECK = 0.6;
const PLAIN_DOT = 2;
const LEAST_CROSS = 1.7;
const MOST_RADIUS = data.isWeighted ? 14 : 3.5;

const inkOf = runs => sum(runs, run => run.size ** 2 * run.spots.length / 2);
const countOf = runs => sum(runs, run => run.spots.length / 2);

// All periods have dots of one size, so that they can be compared.
const mostInk = periods.reduce((most, period) => Math.max(most, inkOf(period.runs)), 0);

// The radius at which so many equal dots cover their share. It grows more slowly than the map, so zooming pulls them apart.
function radiusFor(count, zoom) {
  const [left, top, right, bottom] = data.bounds;
  return Math.sqrt(COVER * (right - left) * (bottom - top) * zoom * wholeZoom() / (Math.PI * count));
}

const shownRuns = () => shownPeriod().runs.concat(insets.flatMap(inset => inset.runs));

function runsInside({ outline, inset }) {
  return (inset ?? shownPeriod()).runs.map(run => {
    const spots = [];
    for (let i = 0; i < run.spots.length; i += 2) {
      // A rectangle is closed, and often has points on its very edge.
      const [x, y] = [run.spots[i], run.spots[i + 1]];
      if (outline.contains(x, y) || (data.isTiles && isOnEdge(outline, x, y))) {
        spots.push(x, y);
      }
    }
    return { ...run, spots };
  });
}

function isOnEdge(outline, x, y) {
  return isInBox(outline.bounds, x, y, data.step) && outline.distanceToEdge(x, y) <= data.step;
}

// The runs of points for the present choices. Those of other categories in a picked area are foreign.
export function chooseRuns() {
  const { category, area } = state.pick ?? {};
  if (category) {
    return shownRuns().filter(run => run.category === category);
  }
  if (area) {
    // A cross is larger than its dot would be, so the area's own points go on top.
    return runsInside(area)
      .map(run => ({ ...run, isForeign: run.category !== area.category }))
      .sort((a, b) => b.isForeign - a.isForeign);
  }
  return state.showsPoints ? shownRuns() : [];
}

export function marksOf(runs, zoom) {
  // The few points of a rare category are drawn large enough to be found.
  const count = state.pick?.category ? 4 * countOf(runs) : countOf(shownPeriod().runs);
  const visible = Math.min(SPECK * Math.sqrt(zoom / wholeZoom()), PLAIN_DOT);
  const least = clamp(radiusFor(count, zoom) / (data.isWeighted ? 2 : 1), visible, data.isWeighted ? 2.5 : MOST_RADIUS);
  const greatest = Math.min(radiusFor(mostInk, zoom), MOST_RADIUS);
  return runs.map(({ category, size, spots, isForeign }) => {
    const radius = Math.max(least, size * greatest);

    // They differ in shape, so that they can be told apart without colour. Where a cross would be a blot, they are grey.
    if (isForeign) {
      return { shape: radius < LEAST_CROSS / 2 ? 'dot' : 'cross', colour: data.foreign, radius: foreignRadius(radius), spots };
    }
    return { shape: 'dot', colour: category.colour, radius, spots };
  });
}

const foreignRadius = radius => radius < LEAST_CROSS / 2 ? radius : Math.max(radius, LEAST_CROSS);
