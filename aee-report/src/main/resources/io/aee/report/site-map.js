// The probability that each base lies in a site, from what SiteMap.java embeds: a row for each sequence.

// With this few sequences each gets a plot of its own, where height shows the probability better than shade does.
const MOST_PROFILES = 4;
const ROW_HEIGHT = 16;
const MAP_HEIGHT = 620;

// Past the palette, hues turn by the golden angle. A faint stretch that is in no site has the index -1, which is grey.
function motifColour(motif) {
  return motif < PALETTE.length - 1 ? motif : `hsl(${(137.5 * motif) % 360} 60% ${motif % 2 ? 32 : 52}%)`;
}

function stretchTip(map, i) {
  const bases = `bases ${map.starts[i] + 1}\u2013${map.starts[i] + map.widths[i]}`;
  const motif = map.ids.length > 1 && map.motifs[i] >= 0 ? `${map.ids[map.motifs[i]]}, ` : "";
  return `${map.names[map.rows[i]]}, ${bases}: ${motif}probability about ${map.percents[i] / 100}`;
}

// One mark for each motif, with the faint stretches first.
function stretchBoxes(map, all, bottom, top, opacity) {
  return [-1, ...map.ids.keys()].map((motif) => {
    const items = all.filter((i) => map.motifs[i] === motif);
    return {
      type: "boxes",
      colour: motifColour(motif),
      size: 1,
      x: items.map((i) => map.starts[i]),
      x2: items.map((i) => map.starts[i] + map.widths[i]),
      y: items.map(bottom),
      y2: items.map(top),
      opacities: items.map(opacity),
      tips: (k) => stretchTip(map, items[k]),
    };
  });
}

function motifKey(map) {
  const key = map.ids.map((label, motif) => ({ type: "boxes", colour: motifColour(motif), label }));
  return map.motifs.includes(-1) ? [...key, { type: "boxes", colour: GREY, label: "doubtful, of any motif" }] : key;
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
    marks: stretchBoxes(
      map,
      items,
      () => 0,
      (i) => map.percents[i] / 100,
      () => 1,
    ),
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
    (i) => map.percents[i] / 100,
  );
  return {
    note: `${rows.length} of ${map.total} sequences`,
    height: Math.min(MAP_HEIGHT, rows.length * ROW_HEIGHT) + 56,
    x: positionAxis(Math.max(1, ...sequences.x2)),
    y: { names: rows.map((row) => map.names[row]), reversed: true, range: [0.5, Math.max(rows.length, 1) + 0.5] },
    marks: [sequences, ...stretches],
  };
}

VIEWS.siteMap = (parent, map) => {
  const all = [...map.names.keys()];
  if (all.length <= MOST_PROFILES) {
    drawFigure(parent, { columns: 1, key: motifKey(map), plots: all.map((row) => profilePlot(map, row)) });
    return;
  }
  const search = searchBox();
  parent.append(element("div", "controls", search));
  const show = figureSlot(parent);
  const key = motifKey(map);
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
