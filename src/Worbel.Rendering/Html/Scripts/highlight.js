// Outlines what is picked, and veils the rest of the map.
import { data } from './data.js';
import { shownWords, under } from './layers.js';
import { pickedAreas, state, watch } from './state.js';

function addShape(parent, tag, id) {
  const shape = document.createElementNS(under.namespaceURI, tag);
  shape.id = id;
  parent.append(shape);
  return shape;
}

// A closer scale may reach a little beyond the widest.
function everywhere() {
  const [left, top, right, bottom] = data.bounds;
  const room = Math.max(right - left, bottom - top);
  return `M${left - room} ${top - room}H${right + room}V${bottom + room}H${left - room}Z`;
}

// The closer words that divide a picked territory belong to it.
function isPartOfPick(area) {
  const { pick } = state;
  return area === pick.area || area.category === pick.category || (pick.area?.outline.contains(...area.anchor) ?? false);
}

export function startHighlight() {
  const group = addShape(under, 'g', 'highlight');
  const veil = addShape(group, 'path', 'veil');
  const outline = addShape(group, 'path', 'outline');
  watch(['pick', 'scale', 'period'], () => {
    const path = pickedAreas().map(area => area.outline.path).join('');
    const isVeiled = Boolean(state.pick?.area ?? state.pick?.category);
    veil.setAttribute('d', isVeiled ? everywhere() + path : '');
    outline.setAttribute('d', state.pick?.area ? path : '');
    for (const area of shownWords()) {
      area.word.element.classList.toggle('is-aside', isVeiled && !isPartOfPick(area));
    }
  });
}
