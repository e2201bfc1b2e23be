// Axes {label, log, range, names, reversed, whole, hidden}. uPlot sees each as running from 0 to 1, because its own
// scales fail on values as small as 1e-20 and on logarithmic ranges that do not end at round numbers.

const AXIS_FONT = `12px ${FONT}`;
const MARGIN = 0.04;
const LONGEST_TICK = 18;

// Writes a number the same way in every locale.
function formatNumber(value, digits = 4) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-4 && size < 1e7);
  return (plain ? String(rounded) : rounded.toExponential().replace("e+", "e")).replace(/^-/, "\u2212");
}

function shorten(text, length) {
  return text.length > length ? `${text.slice(0, length - 1)}\u2026` : text;
}

// Maps the axis "x" or "y" to [0, 1] and back, so that every mark shows, with a margin. An end that the axis sets is kept.
function rulerOf(plot, key) {
  const axis = plot[key];
  const [there, back] = axis.log ? [Math.log, Math.exp] : [Number, Number];
  let [least, most] = [Infinity, -Infinity];
  for (const value of plot.marks.flatMap((mark) => [...(mark[key] ?? []), ...(mark[`${key}2`] ?? [])])) {
    if (value !== null && Number.isFinite(there(value))) {
      [least, most] = [Math.min(least, there(value)), Math.max(most, there(value))];
    }
  }
  if (least > most) [least, most] = [0, 1];
  const flat = most - least <= 1e-12 * Math.abs(most);
  const margin = flat ? Math.max(0.5, MARGIN * Math.abs(most)) : MARGIN * (most - least);
  const end = (side, otherwise) => (Number.isFinite(axis.range?.[side]) ? there(axis.range[side]) : otherwise);
  const [low, high] = [end(0, least - margin), end(1, most + margin)];
  return { place: (value) => (there(value) - low) / (high - low), value: (place) => back(low + place * (high - low)) };
}

// At most `count` multiples of 1, 2 or 5 times a power of ten.
function linearTicks(low, high, count, whole) {
  const rough = Math.max((high - low) / count, whole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * (1 - 1e-9));
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.min(count + 1, Math.floor(high / step + 1e-9) - first + 1);
  return Array.from({ length }, (_, i) => (first + i) * step);
}

function logTicks(low, high, count) {
  const [from, to] = [low, high].map(Math.log10);
  const decades = linearTicks(from, to, count, true).map((power) => 10 ** power);
  if (to - from > 8) return decades;
  const powers = Array.from({ length: 10 }, (_, i) => 10 ** (Math.floor(from) + i));
  const fine = powers.flatMap((power) => [power, 2 * power, 5 * power]).filter((tick) => tick >= low && tick <= high);
  if (fine.length < 3) return linearTicks(low, high, count, false);
  return fine.length <= count + 1 || decades.length < 2 ? fine : decades;
}

function widest(chart, texts) {
  chart.ctx.save();
  chart.ctx.font = AXIS_FONT;
  const width = Math.max(0, ...texts.map((text) => chart.ctx.measureText(text).width));
  chart.ctx.restore();
  return width;
}

// The most ticks whose texts fit in `pixels`. Named ticks stand at 1, 2, 3 and so on.
function chooseTicks(chart, axis, key, low, high, pixels) {
  const longest = key === "y" && chart.width < 400 ? LONGEST_TICK / 2 : LONGEST_TICK;
  const text = (tick) => (axis.names ? shorten(axis.names[tick - 1] ?? "", longest) : formatNumber(tick, 13));
  const room = key === "y" ? (axis.names ? 14 : 20) : axis.names || axis.whole ? 18 : 44;
  for (
    let count = Math.max(2, Math.min(Math.floor(pixels / room), axis.names || axis.whole ? 60 : 14));
    ;
    count = Math.floor(count * 0.8)
  ) {
    const ticks = axis.log ? logTicks(low, high, count) : linearTicks(low, high, count, axis.whole || axis.names);
    const texts = ticks.map(text);
    const needed = key === "y" ? 0 : ticks.length * (widest(chart, texts) + (axis.names ? 2 : 10));
    if (needed <= pixels || count <= 2) return { ticks, texts };
  }
}

// uPlot's options for the axis "x" or "y".
function axisOptions(axis, key, ruler) {
  let chosen = { ticks: [], texts: [] };
  return {
    label: axis.label ? shorten(axis.label, 44) : undefined,
    labelFont: AXIS_FONT,
    labelSize: 18,
    font: AXIS_FONT,
    stroke: "#55606d",
    gap: 3,
    ticks: { size: 4, width: 1, stroke: "#c5ccd4" },
    grid: { show: !axis.names, width: 1, stroke: "#eef1f4" },
    splits(chart, _, from, to) {
      const pixels = (key === "x" ? chart.width : chart.height) - 55;
      if (!axis.hidden) chosen = chooseTicks(chart, axis, key, ruler.value(from), ruler.value(to), pixels);
      return chosen.ticks.map(ruler.place);
    },
    values: () => chosen.texts,
    size: (chart) => (key === "x" ? 24 : Math.ceil(widest(chart, chosen.texts)) + 12),
  };
}
