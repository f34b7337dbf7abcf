// Picks areas and categories, and brings them into view.
import { insets, scales } from './data.js';
import { boundsOf, isInBox } from './outline.js';
import { change, shownAreas, shownPeriod, state } from './state.js';
import { isInView, moveTo, showBox, view, wholeZoom, zoomBy } from './view.js';

// In pixels: how far inside the window a picked spot is kept, and the size below which something picked is too small to see.
const KEPT_INSIDE = 16;
const TOO_SMALL = 40;
const MOST_ENLARGEMENT = 6;

const isNear = (outline, spot, reach) => isInBox(outline.bounds, ...spot, reach);

// The area under a spot, or else the nearest within so many pixels. A callout's word stands on other ground, so words come first.
export function areaAt(spot, pixels, areas = shownAreas()) {
  const reach = pixels / view.zoom;
  const inset = insets.find(each => isInBox(each.frame, ...spot)) ?? null;
  const present = areas.filter(area => area.inset === inset);
  const holder = present.find(area => area.word?.edge.contains(...spot)) ?? present.find(area => area.outline.contains(...spot));
  if (holder) {
    return holder;
  }

  const near = present.flatMap(area => [area.outline, area.word?.edge]
    .filter(outline => outline && isNear(outline, spot, reach))
    .map(outline => ({ area, distance: outline.distanceToEdge(...spot) })));
  return near.filter(each => each.distance <= reach).sort((a, b) => a.distance - b.distance)[0]?.area ?? null;
}

// A spot without an area leaves the card as it is.
export function pickAt(spot, pixels) {
  const area = areaAt(spot, pixels);
  if (area) {
    change({ pick: { area, spot: area.outline.contains(...spot) ? spot : area.anchor } });
    keepPickInView();
  }
}

export function pickArea(area) {
  change({ pick: { area, spot: area.anchor } });
  keepPickInView();
}

export function pickNext(direction) {
  const areas = shownAreas();
  const present = areas.indexOf(state.pick?.area);
  const area = areas.at(present < 0 ? Math.min(direction, 0) : (present + direction) % areas.length);
  if (area) {
    pickArea(area);
  }
}

export function pickCategory(category) {
  change({ pick: { category } });
  const runs = [shownPeriod(), ...insets.filter(inset => !inset.isEnlargement)].flatMap(part => part.runs);
  const box = boundsOf(runs.filter(run => run.category === category).map(run => run.spots));
  const [left, top, right, bottom] = box;
  if (left > right) {
    return;
  }

  const isTiny = Math.max(right - left, bottom - top) * view.zoom < TOO_SMALL && view.zoom < MOST_ENLARGEMENT * wholeZoom();
  if (isTiny || !isInView([left, top]) || !isInView([right, bottom])) {
    showBox(box, MOST_ENLARGEMENT);
  }
}

export const closePick = () => change({ pick: null });

// The same spot stays picked, so that its periods can be compared.
export function showPeriod(period) {
  const spot = state.pick?.spot;
  const pick = spot ? { spot, area: areaAt(spot, 0, scales[state.scale].areas[period]) } : state.pick;
  change({ period, pick });
}

function keepPickInView() {
  if (!isInView(state.pick.spot, KEPT_INSIDE)) {
    moveTo(state.pick.spot);
  }
}

// Buttons and keys zoom towards what is picked.
export function zoomOnPick(factor) {
  const spot = state.pick?.spot;
  zoomBy(factor, spot && isInView(spot) ? spot : [view.x, view.y]);
}
