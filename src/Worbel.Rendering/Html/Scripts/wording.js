// Puts figures and places into words.

const DIRECTIONS = ['east', 'south-east', 'south', 'south-west', 'west', 'north-west', 'north', 'north-east'];
const WHOLE_NUMBER = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const SMALL_NUMBER = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

export const number = value => (value >= 100 ? WHOLE_NUMBER : SMALL_NUMBER).format(value);

export const counted = (value, one, many = `${one}s`) => `${number(value)} ${value === 1 ? one : many}`;

export const shareOf = (part, whole) => whole > 0 ? part / whole : 0;

// Only none reads as 0%, and only all as 100%.
export function percent(share) {
  const tenths = Math.round(1000 * share);
  if (tenths === 0 && share > 0) {
    return '<0.1%';
  }
  if (tenths === 1000 && share < 1 - 1e-12) {
    return '>99.9%';
  }
  return tenths % 1000 === 0 ? `${tenths / 10}%` : `${(tenths / 10).toFixed(1)}%`;
}

// Where a spot lies in a box, for those who cannot see it.
export function directionOf([x, y], [left, top, right, bottom]) {
  const across = (x - left) / (right - left) - 0.5;
  const down = (y - top) / (bottom - top) - 0.5;
  const eighth = Math.round(4 * Math.atan2(down, across) / Math.PI);
  return Math.hypot(across, down) < 0.15 ? 'middle' : DIRECTIONS.at(eighth);
}
