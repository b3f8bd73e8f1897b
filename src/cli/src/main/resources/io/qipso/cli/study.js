const colours = { "bpso": "#7a7f87", "arpso": "#e08a00", "qipso": "#009e73", "qipso-plus": "#0b62d0" };
const FLOOR = -35;

function curves(parent, title, all, field) {
  const shown = all.filter(curve => curve[field]);
  if (shown.length === 0) return;
  chart(parent, {
    title,
    scales: { x: { time: false }, y: decades },
    axes: [{ label: "evaluations", space: 80 }, decadeAxis],
    series: [{ label: "evaluations" }, ...shown.map(curve => ({
      label: curve.name, stroke: colours[curve.name], width: 2, points: { show: curve.evaluations.length < 3 },
      value: power(FLOOR),
    }))],
  }, uPlot.join(shown.map(curve => [curve.evaluations, curve[field].map(value => exponent(value, FLOOR))])));
}

add(document.body, "h1", "qipso study");
add(document.body, "p", report.note, "note");
const contents = add(document.body, "nav");
report.sections.forEach((section, index) => {
  const parent = add(document.body, "section");
  add(parent, "h2", section.title).id = "section-" + index;
  if (report.sections.length > 1) {
    add(contents, "a", section.title).href = "#section-" + index;
    contents.append(" ");
  }
  table(parent, section.table[0], section.table.slice(1));
  const charts = add(parent, "div", undefined, "charts");
  curves(charts, section.errorTitle, section.curves, "error");
  curves(charts, "Diversity", section.curves, "diversity");
});
