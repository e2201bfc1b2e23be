// Gives each mode a colour and a shape, and makes the legend of them.

// Distances between modes are judged on at most this many parameters, those that differ most.
const PARAMETERS_FOR_DISTANCE = 10;
const MODES_IN_A_LABEL = 3;

// Maps each mode that has draws to a style: its colour, plus PALETTE.length for each earlier mode of that colour. Once the
// colours run out, a mode takes the one whose modes are all furthest away, so that neighbours do not merge.
function modeStyles({ modes, parameters }) {
  const axes = [...parameters].sort((a, b) => b.separation - a.separation).slice(0, PARAMETERS_FOR_DISTANCE);
  const centresByColour = PALETTE.map(() => []);
  const styles = new Map();
  for (const [mode, draws] of [...drawsByMode(modes)].filter(([mode]) => mode >= 0).sort(([a], [b]) => a - b)) {
    const centre = axes.map(({ values, range }) => medianOf(values, draws) / (range[1] - range[0]) || 0);
    const distance = (other) => Math.hypot(...other.map((value, i) => value - centre[i] || 0));
    const room = centresByColour.map((centres) => Math.min(...centres.map(distance)));
    const colour = room.indexOf(Math.max(...room));
    styles.set(mode, colour + PALETTE.length * centresByColour[colour].length);
    centresByColour[colour].push(centre);
  }
  return styles;
}

// Marks for a legend of the modes: as "points", which have colour and shape, or as "boxes", which have only colour.
function modeKey({ styles, colours }, type) {
  const numbersByStyle = new Map();
  for (const [mode, style] of styles.size > 1 ? styles : []) {
    const seen = type === "points" ? style : style % PALETTE.length;
    numbersByStyle.set(seen, [...(numbersByStyle.get(seen) ?? []), mode + 1]);
  }
  const marks = [...numbersByStyle].map(([colour, numbers]) => {
    const some = numbers.slice(0, MODES_IN_A_LABEL).join(", ") + (numbers.length > MODES_IN_A_LABEL ? ", \u2026" : "");
    return { type, colour, label: `${numbers.length > 1 ? "modes" : "mode"} ${some}` };
  });
  return colours.includes(GREY) ? [...marks, { type, colour: GREY, label: "in no listed mode" }] : marks;
}
