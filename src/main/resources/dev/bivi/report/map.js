
// A road network. Lightness falls and width grows with the load, which greyscale keeps.

const LOADS = [
  { below: 0.5, name: "under 50%", colour: "#a9cfe5", width: 1 },
  { below: 0.8, name: "50 to 80%", colour: "#e3a321", width: 1.4 },
  { below: 1, name: "80 to 100%", colour: "#e0621a", width: 1.9 },
  { below: 1.5, name: "100 to 150%", colour: "#b0182d", width: 2.4 },
  { below: Infinity, name: "150% and over", colour: "#3a0a45", width: 3 },
].map((style) => ({ ...style, dash: [] }));
const UNRATED = { name: "never congests", colour: "#c4c4c4", width: 1, dash: [2, 3] };

function drawMap(figure, data) {
  const roads = data.roads.map(([x1, y1, x2, y2, load, name]) => ({
    x1, y1, x2, y2, load, name,
    style: load === null ? UNRATED : LOADS.find((style) => load < style.below),
  }));
  const whole = [extent(roads.flatMap((r) => [r.x1, r.x2])), extent(roads.flatMap((r) => [r.y1, r.y2]))];
  const span = ([low, high]) => Math.max(high - low, 1);
  const weight = roads.length < 300 ? 1.7 : roads.length < 10000 ? 0.8 : 0.5;

  // Each direction keeps to its right, so that both can be seen.
  function ends(pixel, road) {
    const [a, b] = [pixel(road.x1, road.y1), pixel(road.x2, road.y2)];
    const shift = (weight * (road.style.width / 2 + 0.3)) / (Math.hypot(b[0] - a[0], b[1] - a[1]) || 1);
    return [a, b].map(([x, y]) => [x - shift * (b[1] - a[1]), y + shift * (b[0] - a[0])]);
  }

  const { legend } = mount(figure, {
    hint: "Each direction is drawn on its right. Point at a link to name it, drag to zoom, double-click to return.",
    height: (width) => Math.round(Math.max(260, Math.min(760, (width * span(whole[1])) / span(whole[0])))),
    padding: [0, 0, 0, 0],
    axes: [{ show: false }, { show: false }],
    frame(zoom, { width, height }) {
      const wanted = zoom ?? whole;
      const unit = 1.05 * Math.max(span(wanted[0]) / width, span(wanted[1]) / height);
      return wanted.map(([low, high], side) => [-1, 1].map((sign) => (low + high + sign * unit * (side ? height : width)) / 2));
    },
    paint(pen, pixel) {
      for (const road of roads) {
        strokeLine(pen, { ...road.style, width: weight * road.style.width }, ends(pixel, road));
      }
    },
    describe(pixel, left, top) {
      const road = nearest(roads, (r) => {
        const [[x, y], [x2, y2]] = ends(pixel, r);
        const [dx, dy] = [x2 - x, y2 - y];
        const along = Math.max(0, Math.min(1, ((left - x) * dx + (top - y) * dy) / (dx * dx + dy * dy || 1)));
        return Math.hypot(x + along * dx - left, y + along * dy - top);
      });
      return road && `Link ${road.name}: ${road.load === null ? UNRATED.name : `${Math.round(100 * road.load)}% of capacity`}`;
    },
  });
  for (const style of roads.some((road) => road.load === null) ? [UNRATED, ...LOADS] : LOADS) {
    legendEntry(legend, "span", style.name, (pen) => strokeLine(pen, { ...style, width: 1.7 * style.width }, [[0, 7], [40, 7]]));
  }
}
