const palette = ["#7a7f87", "#0b62d0", "#e08a00", "#009e73", "#cc3d8f", "#7a4fd0", "#56b4e9", "#b3400b", "#8a8a00", "#1c2430"];
const brief = value => {
  if (value == null) return "";
  const rounded = Number(value.toPrecision(6));
  return rounded !== 0 && (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e6) ? rounded.toExponential() : String(rounded);
};
const dots = (label, colour, more) =>
  ({ label, stroke: colour, paths: () => null, points: { show: true, size: 6, fill: colour }, ...more });

function section(parent, title) {
  const element = add(parent, "section");
  add(element, "h2", title);
  return element;
}

function noteOmitted(parent, shown, count) {
  if (count > shown) add(parent, "p", `And ${count - shown} more, which --json has.`, "note");
}

const LONGEST_OPEN = 24;

// A long table is filled only once it is opened.
function folded(parent, title, fill) {
  const details = add(parent, "details");
  add(details, "summary", title);
  details.addEventListener("toggle", () => fill(details), { once: true });
}

function variableTable(parent, list) {
  const between = ({ value, lower, upper }) => value == null || lower == null || upper == null || lower === upper ? "" : cell => {
    add(add(cell, "span", undefined, "range"), "span").style.left = 100 * (value - lower) / (upper - lower) + "%";
  };
  table(parent, ["name", "value", "standard error", "lower", "", "upper", ""], list.map(variable => [
    variable.name, variable.text, variable.error, brief(variable.lower), between(variable), brief(variable.upper), variable.onBound ? "on a bound" : "",
  ])).forEach((row, d) => row.classList.toggle("warning", list[d].onBound));
}

function variables(parent) {
  const isDrawn = ({ name }) => report.arrays.some(array => name.startsWith(array.name + "["));
  const open = report.variables.filter(variable => !isDrawn(variable)).slice(0, LONGEST_OPEN);
  if (open.length > 0) variableTable(parent, open);
  const charts = add(parent, "div", undefined, "charts");
  report.arrays.forEach(array => array.columns[0] === null ? sequence(charts, array) : heatMap(charts, array));
  if (open.length < report.variableCount) folded(parent, `All ${report.variableCount} variables`, details => {
    variableTable(details, report.variables);
    noteOmitted(details, report.variables.length, report.variableCount);
  });
}

function sequence(parent, { name, rows, values }) {
  const order = rows.map((row, i) => i).sort((first, second) => rows[first] - rows[second]);
  chart(parent, {
    title: name,
    height: 220,
    scales: { x: { time: false } },
    axes: [{}, { size: 70, values: (plot, ticks) => ticks.map(brief) }],
    series: [{ label: "index" }, { label: name, stroke: palette[1], width: 1.5, value: (plot, v) => brief(v) }],
  }, [order.map(i => rows[i]), order.map(i => values[i])]);
}

// The longer side lies across. Shades run from the least value to the greatest.
function heatMap(parent, { name, rows, columns, values }) {
  const sides = [rows, columns].map(indices => [...new Set(indices)].sort((first, second) => first - second));
  const across = sides[0].length > sides[1].length ? 0 : 1;
  const places = sides.map(side => new Map(side.map((index, place) => [index, place])));
  const [low, high] = [Math.min, Math.max].map(pick => values.reduce((best, value) => pick(best, value)));
  const span = k => `${k ? "second" : "first"} index ${sides[k][0]} to ${sides[k].at(-1)}`;
  const figure = add(parent, "figure");
  add(figure, "div", name, "u-title");
  const canvas = add(figure, "canvas");
  [canvas.width, canvas.height] = [sides[across].length, sides[1 - across].length];
  canvas.style.height = Math.min(290, 28 * canvas.height) + "px";
  add(figure, "figcaption", `Across, ${span(across)}; down, ${span(1 - across)}. Pale is ${brief(low)}, dark ${brief(high)}.`, "note");
  const detail = add(figure, "div", "\u00a0");
  const context = canvas.getContext("2d");
  const cells = new Map();
  values.forEach((value, i) => {
    const place = [places[0].get(rows[i]), places[1].get(columns[i])];
    context.fillStyle = `hsl(213 85% ${95 - 68 * ((value - low) / (high - low) || 0)}%)`;
    context.fillRect(place[across], place[1 - across], 1, 1);
    cells.set(`${place[across]} ${place[1 - across]}`, i);
  });
  canvas.onpointermove = canvas.onpointerdown = ({ offsetX, offsetY }) => {
    const i = cells.get(`${Math.floor(offsetX / canvas.clientWidth * canvas.width)} ${Math.floor(offsetY / canvas.clientHeight * canvas.height)}`);
    if (i !== undefined) detail.textContent = `${name}[${rows[i]},${columns[i]}] = ${brief(values[i])}`;
  };
}

function constraints(parent) {
  const list = (place, rows) => table(place, ["constraint", "state", "past its limit by", "tolerance", "shadow price"], rows, "constraints")
    .forEach((row, j) => row.classList.toggle("warning", rows[j][1] === "broken"));
  if (report.constraintCount <= LONGEST_OPEN) return list(parent, report.constraints);
  if (report.telling.length > 0) {
    add(parent, "p", "Any that are broken, and the active ones with the largest shadow prices.", "note");
    list(parent, report.telling);
  }
  folded(parent, `All ${report.constraintCount} constraints`, details => {
    list(details, report.constraints);
    noteOmitted(details, report.constraints.length, report.constraintCount);
  });
}

function fit(parent, { xName, yName, x, observed, fitted, note, curveX = x, curve = fitted, band = [] }) {
  const hasBand = band.some(width => width !== null);
  add(parent, "p", note + (hasBand ? " The band holds the true curve at each place with 95% confidence." : ""), "note");
  const charts = add(parent, "div", undefined, "charts");
  const value = (plot, v) => brief(v);
  const values = (plot, ticks) => ticks.map(brief);
  const options = (title, ...series) => ({
    title,
    scales: { x: { time: false, range: (plot, low, high) => uPlot.rangeNum(low, high, 0.02, true) } },
    axes: [{ label: xName, values, space: 70 }, { size: 70, values }],
    series: [{ label: xName, value }, ...series],
  });
  const line = (label, width) => ({ label, stroke: palette[1], width, points: { show: false }, spanGaps: true, pxAlign: 0, value });
  const edges = hasBand ? [1, -1].map(side => curve.map((y, i) => y === null || band[i] === null ? null : y + side * band[i])) : [];
  // The chart has one row of places, so the data and the curve are merged, each with holes for the other.
  const rows = [...x.map((place, i) => [place, observed[i]]), ...curveX.map((place, i) => [place, null, curve[i], ...edges.map(edge => edge[i])])]
    .sort((first, second) => first[0] - second[0]);
  chart(charts, {
    ...options("Data and fitted curve", dots(yName, palette[0], { value }), line("fitted", 2), ...edges.map((edge, i) => line(i ? "lower" : "upper", 0.3))),
    bands: hasBand ? [{ series: [3, 4], fill: palette[1] + "30" }] : [],
  }, Array.from({ length: 3 + edges.length }, (none, column) => rows.map(row => row[column] ?? null)));
  chart(charts, options("Residuals", dots(yName + " - fitted", palette[2], { value })),
    [x, observed.map((y, row) => y === null || fitted[row] === null ? null : y - fitted[row])]);
}

// A chart for each pair of up to three objectives, and parallel coordinates beyond. The nearest point follows the pointer in all.
function front(parent, { names, goals, points, compromise }) {
  add(parent, "p", `${points.length} points. The orange one is the compromise; point at any other to see its variables.`, "note");
  const charts = add(parent, "div", undefined, "charts");
  const detail = add(parent, "p", undefined, "detail");
  const suggested = points.findIndex(point => point.values.every((value, k) => value === compromise[k]));
  const label = k => `${names[k]} (${goals[k].toLowerCase()})`;
  const plots = [];
  let pointed = -1;
  const show = index => {
    if (index === pointed) return;
    pointed = index;
    const { values, position } = points[index];
    detail.textContent = values.map((value, k) => `${names[k]} = ${brief(value)}`).join(", ") + "\nat "
      + position.map((value, d) => `${report.variables[d].name} = ${brief(value)}`).join(", ")
      + (position.length < report.variableCount ? ", ..." : "");
    plots.forEach(plot => plot.redraw(false));
  };
  // A path is the places that a point passes through, in a chart's own units.
  const draw = (path, options) => {
    const pixels = (plot, index, onCanvas) => path(points[index].values).map(([x, y]) => [plot.valToPos(x, "x", onCanvas), plot.valToPos(y, "y", onCanvas)]);
    const paint = (plot, index, colour, size) => {
      const { ctx } = plot;
      const places = pixels(plot, index, true);
      ctx.fillStyle = ctx.strokeStyle = colour;
      ctx.lineWidth = size * devicePixelRatio / 3;
      ctx.beginPath();
      places.forEach(([x, y]) => places.length > 1 ? ctx.lineTo(x, y) : ctx.arc(x, y, size * devicePixelRatio, 0, 2 * Math.PI));
      if (places.length > 1) ctx.stroke(); else ctx.fill();
    };
    const all = points.flatMap(point => path(point.values));
    const range = axis => {
      const [low, high] = [Math.min, Math.max].map(pick => all.reduce((best, place) => pick(best, place[axis]), all[0][axis]));
      const margin = 0.04 * (high - low || Math.abs(high) || 1);
      return [low - margin, high + margin];
    };
    plots.push(chart(charts, {
      height: 360,
      legend: { show: false },
      cursor: { x: false, y: false, points: { show: false }, drag: { x: false, y: false } },
      scales: { x: { time: false, range: range(0) }, y: { range: range(1) } },
      series: [{}, { paths: () => null, points: { show: false } }],
      hooks: {
        draw: [plot => {
          points.forEach((point, index) => paint(plot, index, palette[1] + "a0", 3));
          paint(plot, suggested, palette[2], 7);
          if (pointed >= 0 && pointed !== suggested) paint(plot, pointed, palette[9], 5);
        }],
        setCursor: [plot => {
          if (!(plot.cursor.left >= 0)) return;
          const gaps = points.map((point, index) => Math.min(...pixels(plot, index, false).map(([x, y]) => Math.hypot(x - plot.cursor.left, y - plot.cursor.top))));
          show(gaps.indexOf(Math.min(...gaps)));
        }],
      },
      ...options,
    }, [range(0), range(1)]));
  };
  const ticks = (plot, values) => values.map(brief);
  if (names.length <= 3) {
    names.forEach((name, j) => names.slice(0, j).forEach((other, k) =>
      draw(values => [[values[k], values[j]]], { axes: [{ label: label(k), values: ticks, space: 70 }, { label: label(j), values: ticks, size: 70 }] })));
  } else {
    const ends = names.map((name, k) => [Math.min, Math.max].map(pick => pick(...points.map(point => point.values[k]))));
    const share = (value, k) => Math.abs(value - ends[k][goals[k] === "MINIMIZE" ? 0 : 1]) / (ends[k][1] - ends[k][0] || 1);
    draw(values => values.map((value, k) => [k, share(value, k)]), {
      width: charts.clientWidth,
      axes: [{ splits: () => names.map((name, k) => k), values: () => names.map(name => name.slice(0, 14)) }, { label: "from the best (0) to the worst (1)" }],
    });
  }
  show(suggested);
}

function gains(parent) {
  const { steps, phases } = report;
  if (report.first > 0) add(parent, "p", `Since the run was resumed, at evaluation ${report.first}.`, "note");
  const charts = add(parent, "div", undefined, "charts");
  if (steps.length > 0) {
    const errors = steps.map(step => step[1]).filter(error => error > 0);
    const floor = Math.max(-35, Math.floor(Math.log10(errors.length ? Math.min(...errors) : 1)) - 1);
    const line = steps.at(-1)[0] < report.last ? [...steps, [report.last, steps.at(-1)[1], ""]] : steps;
    const gaining = phases.map(phase => phase[0]).filter(name => steps.some(step => step[2] === name));
    chart(charts, {
      title: report.errorTitle,
      legend: { live: false },
      scales: { x: { time: false, ...decades }, y: decades },
      axes: [{ ...decadeAxis, label: "evaluations", size: 34 }, decadeAxis],
      series: [{}, { label: "best", stroke: "#c3c9d2", width: 2, points: { show: false }, paths: uPlot.paths.stepped({ align: 1 }) },
        ...gaining.map((name, index) => dots(name, palette[(index + 1) % palette.length], { fill: palette[(index + 1) % palette.length] }))],
    }, [line.map(step => Math.log10(step[0])), line.map(step => exponent(step[1], floor)),
      ...gaining.map(name => line.map(step => step[2] === name ? exponent(step[1], floor) : null))]);
    add(parent, "p", `Each dot is a gain. A distance of 0 is drawn at 1e${floor}.`, "note");
  }
  table(charts, ["phase", "evaluations", "gains", "last gain by"], phases);
}

document.title = "qipso: " + report.title;
add(document.body, "h1", report.title);
const firstDetail = report.summary.findIndex(row => row[0] === "problem");
const words = (parent, rows) => table(parent, [], rows, "words")
  .forEach((row, i) => row.classList.toggle("warning", ["warning", "worst", "clash", "rounded"].includes(rows[i][0])));
words(document.body, report.summary.slice(0, firstDetail));
if (report.front) front(section(document.body, "Front"), report.front);
variables(section(document.body, "Variables"));
if (report.constraints.length > 0) constraints(section(document.body, "Constraints"));
if (report.fit) fit(section(document.body, "Fit"), report.fit);
words(section(document.body, "The run"), report.summary.slice(firstDetail));
if (report.phases.length > 0) gains(section(document.body, "Gains by phase"));
