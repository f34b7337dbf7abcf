// The map is drawn once on a plane that is larger than the window. A gesture only moves that, until its edge shows or the zoom rests.
import { byId, styled } from './dom.js';
import { chooseRuns, marksOf } from './dots.js';
import { over, sizeWords, under } from './layers.js';
import { stampMarks } from './stamps.js';
import { watch } from './state.js';
import { follow, toMap, toWindow, view } from './view.js';

// In pixels beyond each side of the window.
const OVERHANG = 240;
const REST_MILLISECONDS = 120;

// Finer dots would not repay their memory.
const MOST_PIXEL_RATIO = 2;

const plane = byId('plane');
const canvas = byId('dots');

// What the plane holds, or null where that is stale: its corner on the map, its zoom and its size.
let drawn = null;
let runs = [];
let image = null;
let isFrameDue = false;
let restTimer = 0;

function drawDots() {
  canvas.hidden = runs.length === 0;
  plane.classList.toggle('has-dots', !canvas.hidden);
  if (canvas.hidden) {
    return;
  }

  const ratio = Math.min(devicePixelRatio, MOST_PIXEL_RATIO);
  const width = Math.round(drawn.width * ratio);
  const height = Math.round(drawn.height * ratio);
  if (image?.width === width && image.height === height) {
    image.data.fill(0);
  } else {
    image = new ImageData(width, height);
    Object.assign(canvas, { width, height });
  }
  stampMarks(image, marksOf(runs, drawn.zoom), { ...drawn, ratio });
  canvas.getContext('2d').putImageData(image, 0, 0);
}

function draw() {
  const { zoom } = view;
  const [left, top] = toMap([-OVERHANG, -OVERHANG]);
  const width = view.width + 2 * OVERHANG;
  const height = view.height + 2 * OVERHANG;
  drawn = { left, top, zoom, width, height };
  styled(plane, { width: `${width}px`, height: `${height}px` });
  for (const drawing of [under, over]) {
    drawing.setAttribute('viewBox', `${left} ${top} ${width / zoom} ${height / zoom}`);
  }
  sizeWords(zoom);
  drawDots();
}

function coversWindow() {
  const [x, y] = toWindow([drawn.left, drawn.top]);
  const stretch = view.zoom / drawn.zoom;
  return x <= 0 && y <= 0 && x + stretch * drawn.width >= view.width && y + stretch * drawn.height >= view.height;
}

// On whole pixels the words stay sharp.
const snapped = length => Math.round(length * devicePixelRatio) / devicePixelRatio;

function showFrame() {
  isFrameDue = false;
  if (!drawn || !coversWindow()) {
    draw();
  }

  const [x, y] = toWindow([drawn.left, drawn.top]).map(snapped);
  plane.style.transform = `translate(${x}px, ${y}px) scale(${view.zoom / drawn.zoom})`;
  const isStretched = view.zoom !== drawn.zoom;
  plane.ariaBusy = String(isStretched);
  clearTimeout(restTimer);
  if (isStretched) {
    restTimer = setTimeout(redraw, REST_MILLISECONDS);
  }
}

function askForFrame() {
  if (!isFrameDue) {
    isFrameDue = true;
    plane.ariaBusy = 'true';
    requestAnimationFrame(showFrame);
  }
}

function redraw() {
  drawn = null;
  askForFrame();
}

export function startPlane() {
  follow(askForFrame);
  watch(['pick', 'period', 'showsPoints'], () => {
    runs = chooseRuns();
  });
  watch(['pick', 'period', 'showsPoints', 'scale'], redraw);
}
