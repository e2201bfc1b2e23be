// The probability that each base lies in a site, from what SiteMap.java embeds: a row for each sequence.

// With this few sequences each gets a plot of its own, where height shows the probability better than shade does.
const MOST_PROFILES = 4;
const ROW_HEIGHT = 16;
const MAP_HEIGHT = 620;

function stretchTip(map, i) {
  const bases = `bases ${map.starts[i] + 1}\u2013${map.starts[i] + map.widths[i]}`;
  return `${map.names[map.rows[i]]}, ${bases}: probability about ${map.percents[i] / 100}`;
}

function stretchBoxes(map, items, bottom, top) {
  return {
    type: "boxes",
    colour: 0,
    size: 1,
    x: items.map((i) => map.starts[i]),
    x2: items.map((i) => map.starts[i] + map.widths[i]),
    y: items.map(bottom),
    y2: items.map(top),
    tips: (k) => stretchTip(map, items[k]),
  };
}

function positionAxis(length) {
  return { label: "position in the sequence", whole: true, range: [0, length] };
}

function profilePlot(map, row) {
  const items = [...map.rows.keys()].filter((i) => map.rows[i] === row);
  return {
    title: map.names[row],
    height: 170,
    x: positionAxis(map.lengths[row]),
    y: { label: "probability", range: [0, 1.02] },
    marks: [
      stretchBoxes(
        map,
        items,
        () => 0,
        (i) => map.percents[i] / 100,
      ),
    ],
  };
}

// Shows the sequences with the indices `rows`, from the top down.
function mapPlot(map, rows) {
  const line = new Map(rows.map((row, index) => [row, index + 1]));
  const items = [...map.rows.keys()].filter((i) => line.has(map.rows[i]));
  const half = rows.length * ROW_HEIGHT <= MAP_HEIGHT ? 0.38 : 0.5;
  const sequences = {
    type: "boxes",
    colour: GREY,
    opacity: 0.13,
    x: rows.map(() => 0),
    x2: rows.map((row) => map.lengths[row]),
    y: rows.map((row) => line.get(row) - half),
    y2: rows.map((row) => line.get(row) + half),
  };
  const stretches = stretchBoxes(
    map,
    items,
    (i) => line.get(map.rows[i]) - half,
    (i) => line.get(map.rows[i]) + half,
  );
  return {
    note: `${rows.length} of ${map.total} sequences`,
    height: Math.min(MAP_HEIGHT, rows.length * ROW_HEIGHT) + 56,
    x: positionAxis(Math.max(1, ...sequences.x2)),
    y: { names: rows.map((row) => map.names[row]), reversed: true, range: [0.5, Math.max(rows.length, 1) + 0.5] },
    marks: [sequences, { ...stretches, opacities: items.map((i) => map.percents[i] / 100) }],
  };
}

VIEWS.siteMap = (parent, map) => {
  const all = [...map.names.keys()];
  if (all.length <= MOST_PROFILES) {
    drawFigure(parent, { columns: 1, plots: all.map((row) => profilePlot(map, row)) });
    return;
  }
  const search = searchBox();
  parent.append(element("div", "controls", search));
  const show = figureSlot(parent);
  const key = [0.1, 0.5, 1].map((opacity, i) => ({
    type: "boxes",
    colour: 0,
    opacity,
    label: `${i ? "" : "probability "}${opacity}`,
  }));
  search.oninput = () =>
    show({
      columns: 1,
      key,
      plots: [
        mapPlot(
          map,
          all.filter((row) => search.finds(map.names[row])),
        ),
      ],
    });
  search.oninput();
};
