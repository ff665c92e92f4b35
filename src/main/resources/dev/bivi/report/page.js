
// Draws every figure from the data inside it, and holds what plots and maps share.

function element(parent, tag, className, text) {
  const child = parent.appendChild(document.createElement(tag));
  child.className = className;
  child.textContent = text ?? "";
  return child;
}

function extent(values) {
  return values.reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], [Infinity, -Infinity]);
}

/** Adds a legend entry whose sample `paint` draws on 40 by 14 pixels. */
function legendEntry(legend, tag, name, paint) {
  const entry = element(legend, tag, "");
  const sample = element(entry, "canvas", "");
  [sample.width, sample.height] = [80, 28];
  const pen = sample.getContext("2d");
  pen.scale(2, 2);
  paint(pen);
  element(entry, "span", "", name);
  return entry;
}

/**
 * Sets up a uPlot that follows the page's width. Dragging zooms and a double click returns.
 * `chart.frame` turns the wanted window into the one shown; `chart.paint` and `chart.describe`
 * get a function from data to pixels.
 */
function mount(figure, chart) {
  const holder = element(figure, "div", "canvas");
  const legend = element(figure, "div", "legend");
  const readout = element(figure, "div", "readout", chart.hint);
  const size = () => ({ width: holder.clientWidth, height: chart.height(holder.clientWidth) });
  const pixel = (u) => (x, y) => [u.valToPos(x, "x"), u.valToPos(y, "y")];
  let zoom = null;
  const scale = (side) => ({ time: false, range: () => chart.frame(zoom, size())[side] });
  const refresh = () => plot.setData(plot.data);
  const plot = new uPlot({
    ...size(),
    padding: chart.padding,
    legend: { show: false },
    cursor: { points: { show: false }, drag: { x: true, y: true, setScale: false, dist: 8 } },
    scales: { x: scale(0), y: scale(1) },
    axes: chart.axes,
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: {
      draw: [(u) => {
        const { ctx, bbox } = u;
        ctx.save();
        ctx.beginPath();
        ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
        ctx.clip();
        ctx.setTransform(uPlot.pxRatio, 0, 0, uPlot.pxRatio, bbox.left, bbox.top);
        chart.paint(ctx, pixel(u), bbox.width / uPlot.pxRatio);
        ctx.restore();
      }],
      setCursor: [(u) => {
        const { left, top } = u.cursor;
        readout.textContent = (left >= 0 && chart.describe(pixel(u), left, top)) || chart.hint;
      }],
      setSelect: [(u) => {
        const { left, top, width, height } = u.select;
        if (width > 4 && height > 4) {
          zoom = [[left, left + width].map((p) => u.posToVal(p, "x")), [top + height, top].map((p) => u.posToVal(p, "y"))];
          u.setSelect({ width: 0, height: 0 }, false);
          refresh();
        }
      }],
    },
  }, [[0, 1], [0, 1]], holder);
  plot.over.addEventListener("dblclick", () => {
    zoom = null;
    refresh();
  });
  new ResizeObserver(() => requestAnimationFrame(() => {
    if (plot.width !== holder.clientWidth) {
      plot.setSize(size());
      refresh();
    }
  })).observe(holder);
  return { legend, refresh };
}

for (const figure of document.querySelectorAll("figure")) {
  const data = JSON.parse(figure.querySelector("script").textContent);
  (figure.dataset.kind === "map" ? drawMap : drawPlot)(figure, data);
}
