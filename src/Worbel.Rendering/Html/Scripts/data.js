// Reads what ViewerData.cs wrote. Positions are points on the paper of the widest scale.
import { byId } from './dom.js';
import { Outline } from './outline.js';
import { directionOf } from './wording.js';

export const data = JSON.parse(byId('data').textContent);
export const { categories } = data;

// What the shares are of. Columns of counts have no one name.
export const measure = data.isWeighted ? data.weightName?.replaceAll('_', ' ') ?? 'total' : 'points';
export const areaNoun = data.isTiles ? 'rectangle' : 'territory';

export const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);

// The reverse of Packing.cs.
function unpack(text) {
  const bytes = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  const steps = [];
  let value = 0;
  let unit = 1;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes.charCodeAt(i);
    value += (byte % 128) * unit;
    unit *= 128;
    if (byte < 128) {
      const change = value % 2 ? -(value + 1) / 2 : value / 2;
      steps.push((steps[steps.length - 2] ?? 0) + change);
      value = 0;
      unit = 1;
    }
  }
  return new Float64Array(steps).map(count => count * data.step);
}

const readPart = ([category, points, weight]) => ({ category: categories[category], points, weight });

const readRun = ([category, size, spots]) => ({ category: categories[category], size: size / data.greatestDot, spots: unpack(spots) });

// A word that is too small to leave ink has no element.
function readWord(stored, scale) {
  const element = byId(stored.id);
  element?.classList.add('word');
  return { ...stored, element, edge: new Outline([unpack(stored.edge)]), unit: data.scales[scale].factor };
}

function readArea(stored, inset, scale) {
  const category = categories[stored.category];
  const parts = stored.parts.map(readPart);
  const anchor = [...unpack(stored.anchor)];
  const word = stored.word && readWord(stored.word, scale);
  return {
    ...stored,
    category,
    parts,
    anchor,
    word,
    inset,
    scale,
    own: parts.find(part => part.category === category),
    outline: stored.rings.length === 0 && word ? word.edge : new Outline(stored.rings.map(unpack)),
    place: inset ? `inset ${inset.name}` : directionOf(anchor, data.bounds),
  };
}

function readInset(stored) {
  const inset = { ...stored, runs: stored.runs.map(readRun) };
  inset.areas = stored.areas.map(area => readArea(area, inset, 0));
  return inset;
}

function readPeriod(stored) {
  const parts = stored.parts.map(readPart);
  return {
    name: stored.name,
    parts: new Map(parts.map(part => [part.category, part])),
    points: sum(parts, part => part.points),
    weight: sum(parts, part => part.weight),
    runs: stored.runs.map(readRun),
  };
}

export const insets = data.insets.map(readInset);
export const periods = data.periods.map(readPeriod);

// Each scale has a list of areas for each period, the heaviest first. The insets are the same at every scale.
export const scales = data.scales.map((stored, scale) => ({
  ...stored,
  areas: stored.areas.map(areas => areas
    .map(area => readArea(area, null, scale))
    .concat(insets.flatMap(inset => inset.areas))
    .sort((a, b) => b.own.weight - a.own.weight)),
}));
