"use strict";
// The effects one step later, as arrows from the variables now, on the left, to their next values.
if (report.lags) {
  byId("lagged").hidden = false;
  byId("lags-note").textContent = report.lags.length === 0
    ? "No variable was found to predict another's next value."
    : "An arrow says that a variable predicts another's next value: blue a higher one, orange a lower. Up to 40 of the strongest are drawn. lagged.csv has all, with each variable's effect on itself.";
  const names = [...new Set(report.lags.flatMap((lag) => lag.slice(0, 2)))].sort(compareNames);
  const height = report.lags.length && 30 + 24 * names.length;
  const svg = d3.select("#lags").attr("viewBox", [0, 0, 640, height]).style("max-width", "640px").style("display", height ? null : "none");
  const place = d3.scalePoint(names, [24, height]).padding(0.5);
  const width = d3.scaleLinear([0, d3.max(report.lags, (lag) => Math.abs(lag[2]))], [0.5, 4]);
  for (const [sign, colour] of [["positive", POSITIVE], ["negative", NEGATIVE]]) {
    svg.append("marker").attr("id", "tip-" + sign).attr("viewBox", "0 0 10 10").attr("refX", 2).attr("refY", 5).attr("orient", "auto")
      .attr("markerUnits", "userSpaceOnUse").attr("markerWidth", 11).attr("markerHeight", 11)
      .append("path").attr("d", "M0,0L10,5L0,10Z").attr("fill", colour);
  }
  for (const [source, target, weight] of report.lags) {
    svg.append("line").attr("x1", 186).attr("y1", place(source)).attr("x2", 444).attr("y2", place(target))
      .attr("stroke", weight < 0 ? NEGATIVE : POSITIVE).attr("stroke-width", width(Math.abs(weight))).attr("marker-end", `url(#tip-${signOf(weight)})`)
      .append("title").text(`${source} to ${target}: ${figure(weight)}`);
  }
  for (const [x, anchor, heading] of [[180, "end", "now"], [460, "start", "next"]]) {
    const column = svg.append("g").attr("text-anchor", anchor).attr("font-size", 13);
    column.append("text").attr("x", x).attr("y", 14).attr("font-weight", "bold").text(heading);
    for (const name of names) column.append("text").attr("x", x).attr("y", place(name) + 4).text(shortened(name, 24));
  }
}
