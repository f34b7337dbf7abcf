// Prints many small marks straight into pixels, which is some tens of times as fast as a canvas draws as many circles.
import { data } from './data.js';
import { clamp } from './outline.js';

// In pixels. From this radius a mark has a rim of the paper's colour, which parts it from those that it overlaps.
const LEAST_RIMMED = 2.2;
const RIM = 0.7;

// How far a spot lies outside each shape.
const SHAPES = {
  dot: (x, y, radius) => Math.hypot(x, y) - radius,
  cross: (x, y, radius) => Math.max(Math.abs(Math.abs(x) - Math.abs(y)) / Math.SQRT2 - radius / 5, Math.hypot(x, y) - 1.25 * radius),
};

const channelsOf = colour => [1, 3, 5].map(start => parseInt(colour.slice(start, start + 2), 16));

// The pixels of one mark: where each lies from its middle, its colour, and how much it covers.
function stampOf({ shape, colour, radius }, ratio, width) {
  const rim = radius >= LEAST_RIMMED && shape === 'dot' ? RIM * ratio : 0;
  const reach = Math.ceil(1.25 * radius * ratio + rim);
  const ink = channelsOf(colour);
  const paper = channelsOf(data.paper);
  const pixels = [];
  for (let y = -reach; y <= reach; y++) {
    for (let x = -reach; x <= reach; x++) {
      const outside = SHAPES[shape](x, y, radius * ratio);
      const cover = clamp(0.5 + rim - outside, 0, 1);
      const inked = rim ? clamp(0.5 - outside, 0, 1) : 1;
      const [red, green, blue] = ink.map((channel, i) => paper[i] + inked * (channel - paper[i]));
      if (cover > 0.1) {
        pixels.push({ offset: 4 * (y * width + x), red, green, blue, cover });
      }
    }
  }
  return { pixels, reach };
}

function press(bytes, middle, pixels) {
  for (const { offset, red, green, blue, cover } of pixels) {
    const at = middle + offset;
    const opacity = cover + (1 - cover) * bytes[at + 3] / 255;
    const share = cover / opacity;
    bytes[at] += share * (red - bytes[at]);
    bytes[at + 1] += share * (green - bytes[at + 1]);
    bytes[at + 2] += share * (blue - bytes[at + 2]);
    bytes[at + 3] = 255 * opacity;
  }
}

// A mark is { shape, colour, radius, spots }. The image has its corner at left and top on the map, and ratio pixels to a CSS pixel.
export function stampMarks(image, marks, { left, top, zoom, ratio }) {
  const { width, height, data: bytes } = image;
  const stamps = new Map();
  for (const mark of marks) {
    const key = `${mark.shape} ${mark.colour} ${mark.radius}`;
    if (!stamps.has(key)) {
      stamps.set(key, stampOf(mark, ratio, width));
    }

    const { pixels, reach } = stamps.get(key);
    const { spots } = mark;
    for (let i = 0; i < spots.length; i += 2) {
      const x = Math.floor((spots[i] - left) * zoom * ratio);
      const y = Math.floor((spots[i + 1] - top) * zoom * ratio);
      if (x >= reach && y >= reach && x < width - reach && y < height - reach) {
        press(bytes, 4 * (y * width + x), pixels);
      }
    }
  }
}
