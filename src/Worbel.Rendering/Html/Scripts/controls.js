// The buttons round the map, the choice of a period, and the scale.
import { data, periods, scales } from './data.js';
import { announce, byId, element, setText, styled } from './dom.js';
import { showPeriod, zoomOnPick } from './picking.js';
import { change, shownPeriod, state, watch } from './state.js';
import { follow, showWhole, view, ZOOM_STEP } from './view.js';
import { number } from './wording.js';

// In pixels.
const LONGEST_BAR = 110;

const onClick = (id, act) => byId(id).addEventListener('click', act);

function stepPeriod(direction) {
  if (!periods[state.period + direction]) {
    return;
  }

  showPeriod(state.period + direction);
  if (!state.pick) {
    announce(`${shownPeriod().name}: ${byId('summary').textContent}`);
  }
}

function startPeriods() {
  const choice = byId('period');
  byId('periods').hidden = periods[0].name === null;
  choice.append(...periods.map(period => element('option', '', period.name ?? '')));
  choice.addEventListener('change', () => showPeriod(choice.selectedIndex));
  onClick('earlier', () => stepPeriod(-1));
  onClick('later', () => stepPeriod(1));
  watch(['period'], () => {
    choice.selectedIndex = state.period;

    // A button that was truly disabled would drop the focus.
    byId('earlier').ariaDisabled = String(state.period === 0);
    byId('later').ariaDisabled = String(state.period === periods.length - 1);
  });
}

function showScaleBar() {
  const metresPerPixel = data.metresPerPoint / view.zoom;
  const most = LONGEST_BAR * metresPerPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find(digit => digit * power <= most) ?? 1);
  const bar = byId('scale-bar').firstChild;
  const text = metres >= 1000 ? `${number(metres / 1000)} km` : `${number(metres)} m`;
  styled(bar, { width: `${metres / metresPerPixel}px` });
  if (bar.textContent !== text) {
    bar.textContent = text;
  }
}

function showScaleName() {
  const more = state.scale < scales.length - 1 ? '. Zoom in for more' : '';
  setText('scale-name', `Words for ${scales[state.scale].name}${more}`);
}

export function startControls() {
  onClick('zoom-in', () => zoomOnPick(ZOOM_STEP));
  onClick('zoom-out', () => zoomOnPick(1 / ZOOM_STEP));
  onClick('whole', showWhole);
  onClick('show-points', () => change({ showsPoints: !state.showsPoints }));
  watch(['showsPoints'], () => {
    byId('show-points').ariaPressed = String(state.showsPoints);
  });
  startPeriods();
  if (scales.length > 1) {
    watch(['scale'], showScaleName);
  }
  if (data.metresPerPoint) {
    byId('scale-bar').hidden = false;
    byId('scale-bar').append(element('span'));
    follow(showScaleBar);
  }
}
