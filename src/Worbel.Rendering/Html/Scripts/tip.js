// Names what a click would pick, beside the mouse.
import { byId, nameOf, styled } from './dom.js';
import { view } from './view.js';
import { percent, shareOf } from './wording.js';

// In pixels.
const TIP_GAP = 14;

const tip = byId('tip');

export function hideTip() {
  tip.hidden = true;
}

export function showTip(area, [x, y]) {
  tip.hidden = !area;
  if (!area) {
    return;
  }

  tip.replaceChildren(nameOf(area.category), `: ${area.meaning ?? percent(shareOf(area.own.weight, area.weight))}`);
  const left = Math.min(x + TIP_GAP, view.width - tip.offsetWidth);
  const top = y + TIP_GAP + tip.offsetHeight > view.height ? y - TIP_GAP - tip.offsetHeight : y + TIP_GAP;
  styled(tip, { left: `${left}px`, top: `${top}px` });
}
