// Shapes on the map. A ring or a list of spots is an array of x, y, x, y and so on. A box is [left, top, right, bottom].

const STRIPS = 128;

export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

export function isInBox([left, top, right, bottom], x, y, reach = 0) {
  return x >= left - reach && x <= right + reach && y >= top - reach && y <= bottom + reach;
}

export const middleOf = ([left, top, right, bottom]) => [(left + right) / 2, (top + bottom) / 2];

export function boundsOf(lists) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const spots of lists) {
    for (let i = 0; i < spots.length; i += 2) {
      box[0] = Math.min(box[0], spots[i]);
      box[1] = Math.min(box[1], spots[i + 1]);
      box[2] = Math.max(box[2], spots[i]);
      box[3] = Math.max(box[3], spots[i + 1]);
    }
  }
  return box;
}

export class Outline {
  constructor(rings) {
    this.rings = rings;
    this.bounds = boundsOf(rings);
    this.strips = null;
  }

  get path() {
    return this.rings.map(ring => `M${ring.join(' ')}Z`).join('');
  }

  // A ray from a spot inside crosses an odd number of sides.
  contains(x, y) {
    if (!isInBox(this.bounds, x, y)) {
      return false;
    }

    this.strips = this.strips ?? this.sidesByStrip();
    let isInside = false;
    for (const { x0, y0, x1, y1 } of this.strips[this.stripOf(y)]) {
      if ((y0 > y) !== (y1 > y) && x < x0 + (y - y0) * (x1 - x0) / (y1 - y0)) {
        isInside = !isInside;
      }
    }
    return isInside;
  }

  distanceToEdge(x, y) {
    let least = Infinity;
    for (const { x0, y0, x1, y1 } of this.sides()) {
      const east = x1 - x0;
      const south = y1 - y0;
      const along = clamp(((x - x0) * east + (y - y0) * south) / (east * east + south * south || 1), 0, 1);
      least = Math.min(least, Math.hypot(x0 + along * east - x, y0 + along * south - y));
    }
    return least;
  }

  *sides() {
    for (const ring of this.rings) {
      for (let i = 0; i < ring.length; i += 2) {
        yield { x0: ring.at(i - 2), y0: ring.at(i - 1), x1: ring[i], y1: ring[i + 1] };
      }
    }
  }

  stripOf(y) {
    const [, top, , bottom] = this.bounds;
    return clamp(Math.floor(STRIPS * (y - top) / (bottom - top || 1)), 0, STRIPS - 1);
  }

  // Each of many points is then tested against only the few sides at its height.
  sidesByStrip() {
    const strips = Array.from({ length: STRIPS }, () => []);
    for (const side of this.sides()) {
      const last = this.stripOf(Math.max(side.y0, side.y1));
      for (let strip = this.stripOf(Math.min(side.y0, side.y1)); strip <= last; strip++) {
        strips[strip].push(side);
      }
    }
    return strips;
  }
}
