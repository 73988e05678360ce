"use strict";
// Lists the warnings, each with a plot of the variable that it names first where that helps.
function listWarnings() {
  report.summary.warning_details.forEach(({ message, advice, handled }, at) => {
    const section = byId(handled ? "handled" : "open");
    section.hidden = false;
    const item = append(section.querySelector("ul"), "li");
    const words = append(item, "div", message.slice(0, message.length - advice.length));
    // A flag must not break at its hyphens.
    const line = append(words, "div", "", "advice");
    advice.split(/(--[\w-]+)/).forEach((part, place) => append(line, place % 2 ? "code" : "span", part));
    if (report.plots?.[at].values) drawPlot(append(item, "figure"), report.plots[at]);
  });
}

function drawPlot(holder, { name, byRow, low, high, values }) {
  const [WIDTH, HEIGHT] = [320, 56];
  const svg = d3.select(holder).append("svg").attr("width", WIDTH).attr("height", HEIGHT).attr("role", "img");
  const x = d3.scaleLinear([0, values.length], [1, WIDTH - 1]);
  const y = d3.scaleLinear(byRow ? [low, high] : [0, d3.max(values)], [HEIGHT - 1, 1]);
  if (byRow) {
    svg.append("path").attr("d", d3.line((_, at) => x(at), y)(values)).attr("fill", "none").attr("stroke", POSITIVE);
  } else {
    const top = (value) => (value > 0 ? Math.min(y(value), HEIGHT - 2) : HEIGHT);
    svg.selectAll("rect").data(values).join("rect").attr("fill", POSITIVE)
      .attr("x", (_, at) => x(at)).attr("width", x(1) - 2).attr("y", top).attr("height", (value) => HEIGHT - top(value));
  }
  const brief = d3.format(".3~g");
  const caption = `${shortened(name, 40)}${byRow ? ", row by row" : ": how often each value occurs"}, from ${brief(low)} to ${brief(high)}`;
  svg.attr("aria-label", append(holder, "figcaption", caption, "aside").textContent);
}
