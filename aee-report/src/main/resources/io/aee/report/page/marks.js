// Paints marks on a canvas. A mark is {type, colour, x, y, x2, y2, ...} with parallel arrays, as Mark.java writes it.
// Painters work in CSS pixels; `at.x` and `at.y` turn values into those, and `at.box` is the plot's area.

// Okabe and Ito's colours, which colour-blind readers can tell apart. Past the last one, shapes and dashes take over.
const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#d55e00", "#56b4e9", "#cc79a7", "#3b3b3b"];
const DASHES = [[], [7, 3], [2, 3], [9, 3, 2, 3]];
const GREY = -1;
const INK = -2;
const FONT = "system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif";

// Takes an index in the palette, or a colour as CSS writes it.
function colourOf(index) {
  if (typeof index === "string") return index;
  return index === GREY ? "#8a94a0" : index === INK ? "#1c2530" : PALETTE[index % PALETTE.length];
}

const SHAPES = [
  (pen, x, y, r) => pen.arc(x, y, r, 0, 2 * Math.PI),
  (pen, x, y, r) => polygon(pen, x, y, 1.45 * r, 3),
  (pen, x, y, r) => pen.rect(x - 0.9 * r, y - 0.9 * r, 1.8 * r, 1.8 * r),
  (pen, x, y, r) => polygon(pen, x, y, 1.3 * r, 4),
];

function polygon(pen, x, y, radius, corners) {
  for (let k = 0; k < corners; k++) {
    const angle = (2 * Math.PI * k) / corners;
    pen.lineTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
  }
}

// Each letter is an outline that fills a square of 100 by 100, so that logos look the same with any fonts.
const LETTERS = {
  A: "M0 100 40 0H60L100 100H79L69.5 74H30.5L21 100ZM36.5 58H63.5L50 21Z",
  C: "M98 28C90 9 74 0 52 0 20 0 0 20 0 50S20 100 52 100C74 100 90 91 98 72L79 66C74 78 65 84 52 84 32 84 21 71 21 50S32 16 52 16C65 16 74 22 79 34Z",
  G: "M97 27C89 9 74 0 52 0 20 0 0 20 0 50S20 100 52 100C72 100 88 94 100 84V46H52V62H80V76C72 81 63 84 52 84 32 84 21 71 21 50S32 16 52 16C65 16 73 22 78 33Z",
  T: "M0 0H100V17H60.5V100H39.5V17H0Z",
  U: "M0 0H21V60C21 76 32 84 50 84S79 76 79 60V0H100V60C100 87 80 100 50 100S0 87 0 60Z",
};

function segment(pen, x, y, x2, y2) {
  pen.beginPath();
  pen.moveTo(x, y);
  pen.lineTo(x2, y2);
  pen.stroke();
}

// Calls back with each index at which the mark has numbers; JSON has null where Java had NaN or an infinity.
function eachItem(mark, action) {
  const columns = [mark.x, mark.y, mark.x2, mark.y2].filter(Boolean);
  for (let i = 0; i < columns[0].length; i++) {
    if (columns.every((column) => Number.isFinite(column[i]))) action(i);
  }
}

const PAINTERS = {
  line(pen, mark, at) {
    pen.lineWidth = mark.size ?? 1.8;
    pen.lineJoin = "round";
    pen.setLineDash(DASHES[(mark.dash ?? 0) % DASHES.length]);
    pen.beginPath();
    eachItem(mark, (i) => pen.lineTo(at.x(mark.x[i]), at.y(mark.y[i])));
    pen.stroke();
  },

  points(pen, mark, at) {
    eachItem(mark, (i) => {
      const colour = mark.colours?.[i] ?? mark.colour;
      const shape = mark.shape ?? Math.floor(Math.max(colour, 0) / PALETTE.length);
      pen.fillStyle = colourOf(colour);
      pen.beginPath();
      SHAPES[shape % SHAPES.length](pen, at.x(mark.x[i]), at.y(mark.y[i]), mark.size ?? 3.5);
      pen.fill();
    });
  },

  band(pen, mark, at) {
    const items = [];
    eachItem(mark, (i) => items.push(i));
    pen.globalAlpha = mark.opacity ?? 0.18;
    pen.beginPath();
    items.forEach((i) => pen.lineTo(at.x(mark.x[i]), at.y(mark.y[i])));
    items.reverse().forEach((i) => pen.lineTo(at.x(mark.x[i]), at.y(mark.y2[i])));
    pen.fill();
  },

  intervals(pen, mark, at) {
    pen.lineWidth = mark.size ?? 1.8;
    eachItem(mark, (i) => segment(pen, at.x(mark.x[i]), at.y(mark.y[i]), at.x(mark.x[i]), at.y(mark.y2[i])));
  },

  boxes(pen, mark, at) {
    const least = mark.size ?? 0;
    eachItem(mark, (i) => {
      const [x, x2, y, y2] = [at.x(mark.x[i]), at.x(mark.x2[i]), at.y(mark.y[i]), at.y(mark.y2[i])];
      const width = Math.max(Math.abs(x2 - x), least);
      const height = Math.max(Math.abs(y2 - y), least);
      if (mark.opacities) pen.globalAlpha = mark.opacities[i];
      pen.fillRect((x + x2 - width) / 2, (y + y2 - height) / 2, width, height);
    });
  },

  rules(pen, mark, at) {
    const { left, top, right, bottom } = at.box;
    pen.lineWidth = mark.size ?? 1;
    pen.setLineDash(DASHES[(mark.dash ?? 0) % DASHES.length]);
    eachItem(mark, (i) => {
      if (mark.x) segment(pen, at.x(mark.x[i]), top, at.x(mark.x[i]), bottom);
      else segment(pen, left, at.y(mark.y[i]), right, at.y(mark.y[i]));
    });
  },

  // Writes each text at the corner of its point that is furthest from the other points, and from earlier texts.
  labels(pen, mark, at) {
    const taken = [];
    eachItem(mark, (i) => taken.push([at.x(mark.x[i]), at.y(mark.y[i])]));
    pen.font = `600 12px ${FONT}`;
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    pen.strokeStyle = "white";
    pen.lineWidth = 3;
    pen.lineJoin = "round";
    eachItem(mark, (i) => {
      const [x, y] = [at.x(mark.x[i]), at.y(mark.y[i])];
      const room = ([u, v]) => Math.min(...taken.map(([s, t]) => Math.round(Math.hypot(u - s, v - t))));
      const [spot] = [0, 1, 2, 3]
        .map((corner) => [x + (corner % 2 ? -19 : 19), y + (corner < 2 ? -15 : 15)])
        .filter(([u, v]) => u > at.box.left + 8 && u < at.box.right - 8 && v > at.box.top + 6 && v < at.box.bottom - 6)
        .sort((a, b) => room(b) - room(a));
      if (!spot || room(spot) < 12) return;
      taken.push(spot);
      pen.strokeText(mark.texts[i], ...spot);
      pen.fillText(mark.texts[i], ...spot);
    });
  },

  letters(pen, mark, at) {
    const glyph = new Path2D(LETTERS[mark.letter]);
    eachItem(mark, (i) => {
      const [left, top] = [at.x(mark.x[i]), at.y(mark.y2[i])];
      pen.save();
      pen.transform((at.x(mark.x2[i]) - left) / 100, 0, 0, (at.y(mark.y[i]) - top) / 100, left, top);
      pen.fill(glyph, "evenodd");
      pen.restore();
    });
  },
};

function paintMark(pen, mark, at) {
  pen.save();
  pen.setLineDash([]);
  pen.fillStyle = pen.strokeStyle = colourOf(mark.colour);
  pen.globalAlpha = mark.opacity ?? 1;
  PAINTERS[mark.type](pen, mark, at);
  pen.restore();
}
