// Lays plots out as a figure: a grid that fits the window, under one legend.

const SWATCH = { width: 26, height: 14 };

// A small sample of a mark, painted as the mark itself is.
function swatch(mark) {
  const { width, height } = SWATCH;
  const canvas = element("canvas", "swatch");
  [canvas.width, canvas.height] = [2 * width, 2 * height];
  const pen = canvas.getContext("2d");
  pen.scale(2, 2);
  const block = { x: [5], x2: [21], y: [2], y2: [12], opacities: undefined };
  const sample = {
    line: { x: [0, width], y: [7, 7] },
    points: { x: [13], y: [7], size: 4.5, opacity: 1, colours: undefined },
    band: { x: [5, 21], y: [2, 2], y2: [12, 12] },
    intervals: { x: [13], y: [0], y2: [height] },
    rules: mark.x ? { x: [13] } : { y: [7] },
  };
  const at = { x: Number, y: Number, box: { left: 0, top: 0, right: width, bottom: height } };
  paintMark(pen, { ...mark, ...(sample[mark.type] ?? block) }, at);
  return canvas;
}

function legend(marks) {
  const named = new Map(marks.filter((mark) => mark.label).map((mark) => [mark.label, mark]));
  return element("div", "legend", ...[...named].map(([label, mark]) => element("span", "", swatch(mark), label)));
}

// Draws a figure {plots, columns, key} in `parent`, and returns a function that removes it. There are at most `columns`
// plots in a row. The legend shows the labelled marks of `key`, or else those of the plots.
function drawFigure(parent, { plots, columns, key }) {
  const grid = element("div", "grid");
  grid.style.setProperty("--columns", columns);
  const figure = element("div", "", legend(key ?? plots.flatMap((plot) => plot.marks)), grid);
  parent.append(figure);
  const removers = plots.map((plot) => drawPlot(grid, plot));
  return () => {
    removers.forEach((remove) => remove());
    figure.remove();
  };
}

// Views by name. Page.java leaves an element for each, with the name of its view and the index of its data.
const VIEWS = { figure: drawFigure };

addEventListener("DOMContentLoaded", () => {
  const data = JSON.parse(document.getElementById("data").textContent);
  for (const place of document.querySelectorAll("[data-view]")) {
    try {
      VIEWS[place.dataset.view](place, data[place.dataset.index]);
    } catch (error) {
      place.append(element("p", "caption", `This figure could not be drawn: ${error.message}`));
      console.error(error);
    }
  }
});
