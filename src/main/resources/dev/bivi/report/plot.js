"use strict";

// Lines and points. Each series has its own x values, and differs in dash and marker as well as
// in colour, so that it can be told apart in greyscale.

const STYLES = [
  { colour: "#0b4f9e", dash: [], corners: 24, filled: true },
  { colour: "#3d95d6", dash: [8, 4], corners: 4, filled: false },
  { colour: "#b23a00", dash: [2, 3], corners: 3, filled: true },
  { colour: "#d9860b", dash: [9, 3, 2, 3], corners: 3, filled: false, turn: Math.PI },
  { colour: "#17663a", dash: [], corners: 4, filled: true, turn: Math.PI / 4 },
];
const LEVEL = { colour: "#333", dash: [5, 4], width: 1 };
const FONT = "12px system-ui, sans-serif";

function strokeLine(pen, style, points) {
  pen.beginPath();
  points.forEach(([x, y]) => pen.lineTo(x, y));
  pen.setLineDash(style.dash);
  Object.assign(pen, { strokeStyle: style.colour, lineWidth: style.width ?? 1.7, lineJoin: "round" });
  pen.stroke();
}

function drawMarker(pen, style, [x, y], radius) {
  const reach = style.corners > 4 ? 0.8 * radius : radius;
  pen.beginPath();
  for (let i = 0; i < style.corners; i++) {
    const angle = (style.turn ?? 0) + (2 * Math.PI * i) / style.corners;
    pen.lineTo(x + reach * Math.sin(angle), y - reach * Math.cos(angle));
  }
  pen.closePath();
  pen.setLineDash([]);
  Object.assign(pen, { strokeStyle: style.colour, lineWidth: 1.3, fillStyle: style.filled ? style.colour : "#fff" });
  pen.fill();
  pen.stroke();
}

function numberText(value, digits) {
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return plain ? rounded.toLocaleString("en-US", { maximumSignificantDigits: digits }) : rounded.toExponential().replace("+", "");
}

/** Whole powers of ten, with the twos and fives between them where there is room. */
function logTicks(low, high, room) {
  const every = Math.ceil((high - low) / room);
  const multiples = 3 * (high - low) < room || high - low < 2 ? [1, 2, 5] : [1];
  const ticks = [];
  for (let power = Math.floor(low / every) * every; power <= high; power += every) {
    ticks.push(...multiples.map((m) => power + Math.log10(m)));
  }
  return ticks.filter((tick) => tick >= low && tick <= high);
}

/**
 * Maps values to a linear uPlot scale. Logarithms are taken here, because a converged run spans
 * more decades than uPlot's own log scale can divide, and may end at zero.
 */
function makeAxis(spec, values, space) {
  const [smallest] = extent(values.filter((v) => v > 0));
  const log = spec.log && smallest < Infinity;
  const floor = Math.floor(Math.log10(smallest)) - 1;
  const place = (v) => (!log ? v : v > 0 ? Math.log10(v) : floor);
  const range = (some) => {
    const [low, high] = extent(some.map(place));
    const flat = high - low <= 1e-9 * Math.abs(high);
    const margin = flat ? (log ? 1 : 0.1 * Math.abs(high) || 1) : 0.04 * (high - low);
    return [low - margin, high + margin];
  };
  const splits = (u, side, min, max, step, pixels) => {
    if (max - min >= 0.8) {
      return logTicks(min, max, ((max - min) / step) * (pixels / space));
    }
    const unit = 10 ** Math.floor(Math.log10(10 ** max - 10 ** min));
    const gap = [0.2, 0.5, 1, 2, 5].map((m) => m * unit).find((g) => 10 ** max - 10 ** min <= 5 * g);
    const first = Math.ceil(10 ** min / gap);
    return [0, 1, 2, 3, 4].map((i) => Math.log10((first + i) * gap)).filter((tick) => tick <= max);
  };
  return {
    place,
    range,
    zero: log && values.some((v) => v <= 0) ? 10 ** floor : null,
    options: {
      label: spec.label, labelFont: FONT, labelSize: 18, font: FONT, space, stroke: "#333",
      grid: { stroke: "#e6e9ed", width: 1 },
      ticks: { stroke: "#c9ced6", width: 1, size: 4 },
      values: (u, ticks) => ticks.map((tick) => numberText(log ? 10 ** tick : tick, 10)),
      ...(log ? { splits } : {}),
    },
  };
}

/** Markers are spread along a line and staggered, so that lines which coincide all show. */
function paintSeries(pen, series, pixels, phase) {
  if (!series.joined) {
    pixels.forEach((p) => drawMarker(pen, series.style, p, pixels.length > 300 ? 1.5 : 4.5));
    return;
  }
  strokeLine(pen, series.style, pixels);
  let due = phase * 90;
  pixels.forEach((p, i) => {
    due -= i > 0 ? Math.hypot(p[0] - pixels[i - 1][0], p[1] - pixels[i - 1][1]) : 0;
    if (due <= 0 || i === pixels.length - 1) {
      drawMarker(pen, series.style, p, 4.5);
      due = 90 + (due % 90);
    }
  });
}

function drawPlot(figure, data) {
  const all = data.series.map((series, index) => ({
    ...series,
    shown: true,
    joined: series.kind !== "points",
    style: { ...STYLES[index % STYLES.length], width: series.kind === "guest" ? 0.8 : 1.7 },
    points: series.x.map((x, i) => ({ x, y: series.y[i], label: series.labels[i] ?? series.name }))
      .filter((p) => p.x !== null && p.y !== null),
  })).filter((series) => series.points.length > 0);
  const points = all.flatMap((series) => series.points);
  if (points.length === 0) {
    element(figure, "p", "note", "There is no finite value to draw.");
    return;
  }
  const across = makeAxis(data.x, points.map((p) => p.x), 62);
  const up = makeAxis(data.y, [...points, ...data.levels].map((p) => p.y), 32);
  const at = (pixel, p) => pixel(across.place(p.x), up.place(p.y));
  const shown = () => all.filter((series) => series.shown);
  const whole = () => {
    const visible = shown().length > 0 ? shown() : all;
    const hosts = visible.filter((series) => series.kind !== "guest");
    const framed = (hosts.length > 0 ? hosts : visible).flatMap((series) => series.points);
    return [across.range(points.map((p) => p.x)), up.range([...framed, ...data.levels].map((p) => p.y))];
  };
  const zeros = [[data.x, across], [data.y, up]].filter(([, axis]) => axis.zero !== null);
  const { legend, refresh } = mount(figure, {
    hint: zeros.map(([spec, axis]) => `${spec.label}: zero is drawn at ${numberText(axis.zero, 1)}.`).join(" "),
    height: () => 290,
    padding: [8, 22, 0, 0],
    frame: (zoom) => zoom ?? whole(),
    axes: [
      { ...across.options, size: 26 },
      { ...up.options, size: (u, labels) => 14 + 7 * Math.max(4, ...(labels ?? []).map((text) => text.length)) },
    ],
    paint(pen, pixel, width) {
      for (const level of data.levels) {
        const y = pixel(0, up.place(level.y))[1];
        strokeLine(pen, LEVEL, [[0, y], [width, y]]);
      }
      for (const series of shown()) {
        const pixels = series.points.map((p) => at(pixel, p));
        paintSeries(pen, series, pixels, all.indexOf(series) / all.length);
        if (series.labels.length > 0 && points.length <= 12) {
          Object.assign(pen, { font: FONT, fillStyle: "#333", textBaseline: "middle" });
          pixels.forEach(([x, y], i) => {
            pen.textAlign = x < width / 2 ? "left" : "right";
            pen.fillText(series.points[i].label, x + (x < width / 2 ? 8 : -8), y, width / 2);
          });
        }
      }
    },
    describe(pixel, left, top) {
      const p = nearest(shown().flatMap((series) => series.points), (q) => {
        const [x, y] = at(pixel, q);
        return Math.hypot(x - left, y - top);
      });
      return p && `${p.label}: ${numberText(p.y, 6)} at ${numberText(p.x, 7)}`;
    },
  });
  for (const series of all) {
    const entry = legendEntry(legend, "button", series.name, (pen) => {
      strokeLine(pen, series.style, series.joined ? [[0, 7], [40, 7]] : []);
      drawMarker(pen, series.style, [20, 7], 4.5);
    });
    entry.addEventListener("click", () => {
      series.shown = !series.shown;
      entry.setAttribute("aria-pressed", series.shown);
      refresh();
    });
  }
  for (const level of data.levels) {
    legendEntry(legend, "span", level.name, (pen) => strokeLine(pen, LEVEL, [[0, 7], [40, 7]]));
  }
}

/** The item at the least distance, if that is within reach of the pointer. */
function nearest(items, distance) {
  let [best, least] = [null, 30];
  for (const item of items) {
    const d = distance(item);
    if (d <= least) {
      [best, least] = [item, d];
    }
  }
  return best;
}
