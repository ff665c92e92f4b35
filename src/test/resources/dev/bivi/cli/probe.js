// Put before a page's own scripts. Once they have run, it replaces the page by what it saw.
const errors = [];
addEventListener("error", (event) => errors.push(event.message));
addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));
addEventListener("securitypolicyviolation", (event) => errors.push("wants " + event.blockedURI));

// Axes and grids are grey, so only data can make a pixel coloured.
function colouredPixels(figure) {
  const canvas = figure.querySelector(".uplot canvas");
  const rgba = canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data ?? [];
  let count = 0;
  for (let i = 0; i < rgba.length; i += 4) {
    count += rgba[i + 3] > 128 && Math.abs(rgba[i] - rgba[i + 2]) > 40 ? 1 : 0;
  }
  return count;
}

function pointAt(figure) {
  const over = figure.querySelector(".u-over");
  const box = over.getBoundingClientRect();
  const at = { clientX: box.left + box.width / 2, clientY: box.top + box.height / 2 };
  for (const type of ["mouseenter", "mousemove", "dblclick"]) {
    over.dispatchEvent(new MouseEvent(type, at));
  }
}

addEventListener("load", () => {
  const figures = [...document.querySelectorAll("figure")];
  const main = document.querySelector("main");
  const seen = {
    errors,
    ink: figures.map(colouredPixels),
    overflow: main.scrollWidth - main.clientWidth,
    boldElements: document.querySelectorAll("b").length,
    text: main.innerText,
  };
  figures.forEach(pointAt);
  document.querySelectorAll(".legend button").forEach((button) => button.click());
  // After the redraws that those events have queued.
  queueMicrotask(() => {
    document.documentElement.textContent = "seen:" + encodeURIComponent(JSON.stringify(seen)) + ":seen";
  });
});
