'use strict';
(() => {
  const MOST_ZOOM = 400;
  const ZOOM_STEP = 1.6;
  const KEY_STEP = 60;
  // Within so many pixels the pointer finds a word, even one without area, and a press counts as a tap.
  const REACH = 4;
  // Beyond so many dots a circle is too slow to draw, and too small to tell from a square.
  const MOST_ROUND_DOTS = 30000;

  const byId = id => document.getElementById(id);
  const map = byId('map'), card = byId('card'), svg = map.querySelector('svg'), showPoints = byId('show-points');
  const data = JSON.parse(byId('data').textContent);
  const { words, categories, points } = data;
  const total = data.represented + data.misrepresented + data.uncovered;

  // A point is known by its place in the list, where its x, y and category follow one another.
  const places = (first, count) => Array.from({ length: count }, (_, i) => 3 * (first + i));
  const pointsOfCategory = categories.map(() => []);
  places(0, points.length / 3).forEach(point => pointsOfCategory[points[point + 2]].push(point));
  const largestFirst = [...categories.keys()].sort((a, b) => categories[b].points - categories[a].points);
  let taken = 0;
  for (const word of words) {
    word.first = taken;
    taken += word.sampled;
    word.outline = word.territory && outlineOf(word.territory.ringLengths, word.territory.vertices);
  }

  // The words move into a drawing of their own, so that the points on the lower canvas lie under them and over all the rest.
  const type = byId('type');
  type.append(...[...svg.querySelectorAll(':scope > g, #insets > g > g')]
    .filter(layer => ['boxes', 'leaders', 'words'].includes(layer.getAttribute('inkscape:label'))));

  function outlineOf(ringLengths, vertices) {
    const path = new Path2D();
    let next = 0;
    for (const length of ringLengths) {
      for (let i = 0; i < length; i++, next += 2) {
        path[i ? 'lineTo' : 'moveTo'](vertices[next] * data.step, vertices[next + 1] * data.step);
      }
    }
    return path;
  }

  // The view: pixels to a point of the page, and the pixel at which the page's top left corner lies.
  let zoom = 1, left = 0, top = 0, isWhole = true, isPaintDue = false;
  let chosen = null;

  const screenX = x => left + x * data.step * zoom;
  const screenY = y => top + y * data.step * zoom;

  // A word's edge is the corners of its rectangle, or of its band where it curves.
  const screenEdge = ({ edge }) => Array.from({ length: edge.length / 2 }, (_, i) => [screenX(edge[2 * i]), screenY(edge[2 * i + 1])]);
  const sidesOf = corners => corners.map((corner, i) => [...corners.at(i - 1), ...corner]);
  const areaOf = corners => Math.abs(sidesOf(corners).reduce((sum, [x0, y0, x1, y1]) => sum + x0 * y1 - x1 * y0, 0)) / 2;

  function screenBounds(word) {
    const corners = screenEdge(word), xs = corners.map(([x]) => x), ys = corners.map(([, y]) => y);
    return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  }

  // It is 0 inside. A ray from there crosses an odd number of sides.
  function distanceTo(word, x, y) {
    let least = Infinity, isInside = false;
    for (const [x0, y0, x1, y1] of sidesOf(screenEdge(word))) {
      const east = x1 - x0, south = y1 - y0;
      const share = clamp(((x - x0) * east + (y - y0) * south) / (east * east + south * south || 1), 0, 1);
      least = Math.min(least, Math.hypot(x0 + share * east - x, y0 + share * south - y));
      if ((y0 > y) !== (y1 > y) && x < x0 + (y - y0) * east / south) {
        isInside = !isInside;
      }
    }
    return isInside ? 0 : least;
  }

  const wholeZoom = () => 0.98 * Math.min((map.clientWidth || 1) / data.width, (map.clientHeight || 1) / data.height);
  const clamp = (value, least, most) => Math.max(least, Math.min(most, value));
  const number = value => value.toLocaleString('en');
  const counted = (value, noun) => `${number(value)} ${noun}${value === 1 ? '' : 's'}`;
  const percent = (part, whole) => `${number(Math.round(1000 * part / (whole || 1)) / 10)}%`;

  function showWhole() {
    zoom = wholeZoom();
    moveTo((map.clientWidth - data.width * zoom) / 2, (map.clientHeight - data.height * zoom) / 2);
    isWhole = true;
  }

  function zoomBy(factor, x = map.clientWidth / 2, y = map.clientHeight / 2) {
    const change = clamp(zoom * factor, wholeZoom() / 2, wholeZoom() * MOST_ZOOM) / zoom;
    zoom *= change;
    moveTo(x - (x - left) * change, y - (y - top) * change);
  }

  // Some of the paper always stays at the middle of the window, so the map cannot be lost.
  function moveTo(x, y) {
    const width = map.clientWidth, height = map.clientHeight;
    left = clamp(x, width / 2 - data.width * zoom, width / 2);
    top = clamp(y, height / 2 - data.height * zoom, height / 2);
    isWhole = false;
    for (const drawing of [svg, type]) {
      drawing.setAttribute('viewBox', `${-left / zoom} ${-top / zoom} ${width / zoom} ${height / zoom}`);
    }
    if (!isPaintDue) {
      isPaintDue = true;
      requestAnimationFrame(paint);
    }
  }

  function paint() {
    isPaintDue = false;
    const pen = cleared('under');
    for (const category of showPoints.checked ? largestFirst : []) {
      drawDots(pen, pointsOfCategory[category], categories[category].pale, dotRadius());
    }
    paintChosen();
  }

  function drawOutline(pen, outline, fill, stroke, lineWidth) {
    pen.save();
    pen.transform(zoom, 0, 0, zoom, left, top);
    Object.assign(pen, { fillStyle: fill, strokeStyle: stroke, lineWidth: lineWidth / zoom, lineJoin: 'round' });
    pen.fill(outline);
    pen.stroke(outline);
    pen.restore();
  }

  function cleared(id) {
    const canvas = byId(id), pen = canvas.getContext('2d');
    canvas.width = map.clientWidth * devicePixelRatio;
    canvas.height = map.clientHeight * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    return pen;
  }

  // Dots grow more slowly than the map, so that zooming in pulls them apart.
  const dotRadius = () => clamp(data.dot / 2 * Math.sqrt(zoom * wholeZoom()), 0.6, 4);

  function forEachInView(list, draw) {
    const width = map.clientWidth, height = map.clientHeight;
    for (const point of list) {
      const x = screenX(points[point]), y = screenY(points[point + 1]);
      if (x > -REACH && y > -REACH && x < width + REACH && y < height + REACH) {
        draw(x, y);
      }
    }
  }

  function drawDots(pen, list, colour, radius) {
    const isRound = radius > 1.5 || points.length / 3 <= MOST_ROUND_DOTS;
    pen.fillStyle = colour;
    forEachInView(list, (x, y) => {
      if (isRound) {
        pen.beginPath();
        pen.arc(x, y, radius, 0, 2 * Math.PI);
        pen.fill();
      } else {
        pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      }
    });
  }

  // Misrepresented points differ in shape, so that they can be told apart without colour.
  function drawCrosses(pen, list, arm) {
    pen.strokeStyle = data.ink;
    pen.lineWidth = Math.max(0.7, arm / 2.5);
    forEachInView(list, (x, y) => {
      pen.beginPath();
      pen.moveTo(x - arm, y - arm);
      pen.lineTo(x + arm, y + arm);
      pen.moveTo(x - arm, y + arm);
      pen.lineTo(x + arm, y - arm);
      pen.stroke();
    });
  }

  function paintChosen() {
    const pen = cleared('over');
    if (!chosen) {
      return;
    }

    const { colour, pale } = categories[chosen.category], edge = screenEdge(chosen);
    const inside = places(chosen.first, chosen.sampled), isOwn = point => points[point + 2] === chosen.category;
    const radius = clamp(0.18 * Math.sqrt(areaOf(edge) / (chosen.sampled || 1)), 0.9, 4);
    pen.fillStyle = `${data.paper}b8`;
    pen.fillRect(left, top, data.width * zoom, data.height * zoom);
    if (chosen.outline) {
      drawOutline(pen, chosen.outline, `${chosen.tint ?? data.paper}80`, colour, 1);
    }
    drawDots(pen, pointsOfCategory[chosen.category], pale, Math.min(radius, dotRadius()));
    drawDots(pen, inside.filter(isOwn), colour, radius);
    drawCrosses(pen, inside.filter(point => !isOwn(point)), 1.2 * radius);
    pen.strokeStyle = colour;
    pen.lineWidth = 1.5;
    pen.beginPath();
    edge.forEach(corner => pen.lineTo(...corner));
    pen.closePath();
    pen.stroke();
    placeCard(...screenBounds(chosen));
  }

  // The card takes the first side of the rectangle that has room, so that it hides none of the word's points.
  function placeCard(x0, y0, x1, y1) {
    const gap = 10, width = card.offsetWidth, height = card.offsetHeight;
    const mostX = map.clientWidth - width - gap, mostY = map.clientHeight - height - gap;
    const [x, y] = x1 + gap <= mostX ? [x1 + gap, y0]
      : x0 - width >= 2 * gap ? [x0 - width - gap, y0]
      : y1 + gap <= mostY ? [x0, y1 + gap]
      : [x0, y0 - height - gap];
    card.style.left = `${clamp(x, gap, mostX)}px`;
    card.style.top = `${clamp(y, gap, mostY)}px`;
  }

  // Names only ever become text nodes, never markup.
  function element(tag, className, ...children) {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...children);
    return made;
  }

  const nameOf = category => element('bdi', '', category.text);
  const detail = (...children) => element('p', 'detail', ...children);

  function describeTerritory({ points: all, meaning, parts, partCounts }) {
    const bar = element('div', 'bar'), rest = partCounts.reduce((sum, count) => sum - count, all);
    const rows = parts.map((category, i) => {
      const slice = bar.appendChild(element('span', '')), sign = element('span', 'sign', '■');
      slice.style.width = `${100 * partCounts[i] / all}%`;
      slice.style.background = sign.style.color = categories[category].colour;
      return element('p', '', sign, `${percent(partCounts[i], all)} `, nameOf(categories[category]), ` (${number(partCounts[i])})`);
    });
    return [
      element('h3', '', `Its territory: ${counted(all, 'point')}`),
      ...meaning ? [element('p', '', `Its category has ${meaning} here.`)] : [],
      bar,
      ...rows,
      ...rest > 0 ? [detail(`${percent(rest, all)} of other categories (${number(rest)})`)] : [],
    ];
  }

  function describe(word) {
    const own = categories[word.category], inside = word.represented + word.misrepresented;
    const heading = element('h2', '', nameOf(own)), dot = element('span', 'sign', '●'), cross = element('span', 'sign', '×');
    const unnamed = word.otherCounts.reduce((rest, count) => rest - count, word.misrepresented);
    heading.style.color = dot.style.color = own.colour;
    return [
      heading,
      ...word.territory ? [...describeTerritory(word.territory), element('h3', '', word.isCurved ? 'Its band' : 'Its rectangle')] : [],
      element('p', '', dot, `${number(word.represented)} represented`),
      detail(`${percent(word.represented, own.points)} of the category’s ${counted(own.points, 'point')}`),
      element('p', '', cross, `${number(word.misrepresented)} misrepresented (${percent(word.misrepresented, inside)})`),
      ...word.others.map((category, i) => detail(`${number(word.otherCounts[i])} `, nameOf(categories[category]))),
      ...unnamed > 0 ? [detail(`${number(unnamed)} of other categories`)] : [],
      ...word.sampled < inside ? [element('p', '', `A sample of ${counted(word.sampled, 'point')} is drawn.`)] : [],
    ];
  }

  function choose(word) {
    if (word !== chosen) {
      chosen = word;
      card.hidden = !word;
      card.replaceChildren(...word ? describe(word) : []);
      paintChosen();
    }
  }

  function wordAt([x, y]) {
    let nearest = null, least = REACH;
    for (const word of words) {
      const distance = distanceTo(word, x, y);
      if (distance < least) {
        [nearest, least] = [word, distance];
      }
    }
    return nearest;
  }

  function chooseNext(direction) {
    const word = words.at(chosen ? (words.indexOf(chosen) + direction) % words.length : Math.min(direction, 0));
    if (word) {
      const [x0, y0, x1, y1] = screenBounds(word);
      if (x0 < 0 || y0 < 0 || x1 > map.clientWidth || y1 > map.clientHeight) {
        moveTo(left + (map.clientWidth - x0 - x1) / 2, top + (map.clientHeight - y0 - y1) / 2);
      }
      choose(word);
    }
  }

  // Where each finger or pressed mouse was last seen, and how far they have moved since the first came down.
  const pressed = new Map();
  let travel = 0;

  function positionOf(event) {
    const bounds = map.getBoundingClientRect();
    return [event.clientX - bounds.left, event.clientY - bounds.top];
  }

  function drag(id, [x, y]) {
    const [fromX, fromY] = pressed.get(id), other = [...pressed].find(([key]) => key !== id)?.[1];
    pressed.set(id, [x, y]);
    travel += Math.hypot(x - fromX, y - fromY);
    moveTo(left + (x - fromX) / pressed.size, top + (y - fromY) / pressed.size);
    if (other) {
      const span = (spanX, spanY) => Math.hypot(spanX - other[0], spanY - other[1]) || 1;
      zoomBy(span(x, y) / span(fromX, fromY), (x + other[0]) / 2, (y + other[1]) / 2);
    }
  }

  map.addEventListener('pointerdown', event => {
    if (event.button === 0) {
      travel = pressed.size ? Infinity : 0;
      pressed.set(event.pointerId, positionOf(event));
    }
  });
  addEventListener('pointermove', event => {
    if (pressed.has(event.pointerId)) {
      drag(event.pointerId, positionOf(event));
    } else {
      choose(map.contains(event.target) ? wordAt(positionOf(event)) : null);
    }
  });
  addEventListener('pointerup', event => {
    if (pressed.delete(event.pointerId) && travel < REACH) {
      choose(wordAt(positionOf(event)));
    }
  });
  addEventListener('pointercancel', event => pressed.delete(event.pointerId));
  map.addEventListener('pointerleave', event => event.pointerType === 'mouse' && choose(null));
  map.addEventListener('dblclick', event => zoomBy(ZOOM_STEP, ...positionOf(event)));
  map.addEventListener('wheel', event => {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
    zoomBy(ZOOM_STEP ** (-pixels / 200), ...positionOf(event));
  }, { passive: false });

  const keys = {
    '+': () => zoomBy(ZOOM_STEP),
    '=': () => zoomBy(ZOOM_STEP),
    '-': () => zoomBy(1 / ZOOM_STEP),
    '0': showWhole,
    arrowleft: () => moveTo(left + KEY_STEP, top),
    arrowright: () => moveTo(left - KEY_STEP, top),
    arrowup: () => moveTo(left, top + KEY_STEP),
    arrowdown: () => moveTo(left, top - KEY_STEP),
    n: () => chooseNext(1),
    p: () => chooseNext(-1),
    escape: () => choose(null),
  };
  addEventListener('keydown', event => {
    const act = keys[event.key.toLowerCase()];
    if (act && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      act();
    }
  });
  addEventListener('resize', () => isWhole ? showWhole() : moveTo(left, top));
  byId('zoom-in').addEventListener('click', keys['+']);
  byId('zoom-out').addEventListener('click', keys['-']);
  byId('whole').addEventListener('click', showWhole);
  showPoints.addEventListener('change', paint);

  showPoints.checked = data.showPoints;
  byId('totals').textContent = `${counted(words.length, 'word')} for ${counted(total, 'point')}: `
    + ('inTerritory' in data ? `${percent(data.inTerritory, total)} in a territory of their category. By rectangle: ` : '')
    + ['represented', 'misrepresented', 'uncovered'].map(kind => `${percent(data[kind], total)} ${kind}`).join(', ')
    + (points.length / 3 < total ? `. A sample of ${number(points.length / 3)} is drawn` : '')
    + '. Point at a word to see its points.';
  showWhole();
  paint();
})();
