"use strict";
// The score of each λ, with the chosen one marked.
function drawCurve() {
  const { selection, lambda } = report.summary;
  if (!selection) return;
  byId("selection").hidden = false;
  const meaning = selection.rule === "stars" ? "The smallest λ whose instability stays within the limit is chosen." : "Lower is better.";
  const refined = selection.rule === "refined" ? ` The chosen fit has ${count(selection.penalised_edges)} edges. Testing those, and the pairs that just missed, gave the final ${count(report.summary.edges)}.` : "";
  byId("curve-note").textContent = `The penalty λ sets how few edges are kept. The rule "${selection.rule}" scores each value. ${meaning}${refined}`;

  const points = selection.curve.filter((point) => point.score !== null);
  const [width, height, left, bottom] = [580, 300, 84, 42];
  const range = d3.extent(points, (point) => point.lambda);
  const x = (range[0] > 0 ? d3.scaleLog() : d3.scaleLinear()).domain(range).range([left + 10, width - 20]);
  const y = d3.scaleLinear(d3.extent(points, (point) => point.score), [height - bottom - 6, 24]).nice();
  const svg = d3.select("#curve").attr("viewBox", [0, 0, width, height]).attr("font-size", 13);
  svg.append("g").attr("transform", `translate(0,${height - bottom})`).call(d3.axisBottom(x).ticks(7, "~g")).attr("font-size", 12);
  svg.append("g").attr("transform", `translate(${left},0)`).call(d3.axisLeft(y).ticks(6)).attr("font-size", 12);
  svg.append("text").attr("x", (left + width) / 2).attr("y", height - 4).attr("text-anchor", "middle").text("λ (sparser to the right)");
  svg.append("text").attr("y", 12).text("score");
  svg.append("path").attr("d", d3.line((point) => x(point.lambda), (point) => y(point.score))(points))
    .attr("fill", "none").attr("stroke", POSITIVE).attr("stroke-width", 2);
  svg.append("line").attr("x1", x(lambda)).attr("x2", x(lambda)).attr("y1", 20).attr("y2", height - bottom)
    .attr("stroke", NEGATIVE).attr("stroke-dasharray", "5 3");
  svg.append("text").attr("x", Math.max(130, Math.min(width - 70, x(lambda)))).attr("y", 14).attr("text-anchor", "middle")
    .text(`chosen λ = ${lambda.toPrecision(3)}`);
  svg.append("g").selectAll("circle").data(points).join("circle")
    .attr("cx", (point) => x(point.lambda)).attr("cy", (point) => y(point.score))
    .attr("r", (point) => (point.lambda === lambda ? 6 : 3.5)).attr("fill", (point) => (point.lambda === lambda ? NEGATIVE : POSITIVE))
    .append("title").text((point) => `λ = ${point.lambda.toPrecision(3)}: ${count(point.edges)} edges, score ${point.score.toPrecision(6)}`);
}
