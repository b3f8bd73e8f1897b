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

function variables(parent) {
  const between = ({ value, lower, upper }) => value == null || lower == null || upper == null || lower === upper ? "" : cell => {
    add(add(cell, "span", undefined, "range"), "span").style.left = 100 * (value - lower) / (upper - lower) + "%";
  };
  table(parent, ["name", "value", "lower", "", "upper", ""], report.variables.map(variable => [
    variable.name, variable.text, brief(variable.lower), between(variable), brief(variable.upper), variable.onBound ? "on a bound" : "",
  ])).forEach((row, d) => row.classList.toggle("warning", report.variables[d].onBound));
  noteOmitted(parent, report.variables.length, report.variableCount);
}

function constraints(parent) {
  table(parent, ["constraint", "state", "past its limit by", "tolerance"], report.constraints, "constraints")
    .forEach((row, j) => row.classList.toggle("warning", report.constraints[j][1] === "broken"));
  noteOmitted(parent, report.constraints.length, report.constraintCount);
}

function fit(parent, { xName, yName, x, observed, fitted, note }) {
  add(parent, "p", note, "note");
  const charts = add(parent, "div", undefined, "charts");
  const value = (plot, v) => brief(v);
  const values = (plot, ticks) => ticks.map(brief);
  const options = (title, ...series) => ({
    title,
    scales: { x: { time: false, range: (plot, low, high) => uPlot.rangeNum(low, high, 0.02, true) } },
    axes: [{ label: xName, values, space: 70 }, { size: 70, values }],
    series: [{ label: xName, value }, ...series],
  });
  const curve = { label: "fitted", stroke: palette[1], width: 2, points: { show: false }, value };
  chart(charts, options("Data and fitted curve", dots(yName, palette[0], { value }), curve), [x, observed, fitted]);
  chart(charts, options("Residuals", dots(yName + " - fitted", palette[2], { value })),
    [x, observed.map((y, row) => y === null || fitted[row] === null ? null : y - fitted[row])]);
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
        ...gaining.map((name, index) => dots(name, palette[index % palette.length], { fill: palette[index % palette.length] }))],
    }, [line.map(step => Math.log10(step[0])), line.map(step => exponent(step[1], floor)),
      ...gaining.map(name => line.map(step => step[2] === name ? exponent(step[1], floor) : null))]);
    add(parent, "p", `Each dot is a new best feasible point. A distance of 0 is drawn at 1e${floor}.`, "note");
  }
  table(charts, ["phase", "evaluations", "gains", "last gain by"], phases);
}

document.title = "qipso: " + report.title;
add(document.body, "h1", report.title);
const first = add(document.body, "div", undefined, "columns");
variables(section(first, "Variables"));
table(section(first, "Result"), [], report.summary, "words")
  .forEach((row, i) => row.classList.toggle("warning", report.summary[i][0] === "feasible" && report.summary[i][1] !== "yes"));
if (report.constraints.length > 0) constraints(section(document.body, "Constraints"));
if (report.fit) fit(section(document.body, "Fit"), report.fit);
if (report.phases.length > 0) gains(section(document.body, "Gains by phase"));
