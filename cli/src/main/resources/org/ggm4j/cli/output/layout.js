"use strict";
// Places the variables. Nothing here is random, so a report always looks the same.

// Orders the variables by joining along the strongest edges first, which keeps each cluster together.
function clusteredOrder() {
  const groups = report.names.map((_, i) => [i]);
  for (const [i, j] of report.edges) {
    if (groups[i] === groups[j]) continue;
    const [large, small] = groups[i].length >= groups[j].length ? [groups[i], groups[j]] : [groups[j], groups[i]];
    for (const member of small) {
      large.push(member);
      groups[member] = large;
    }
  }
  return [...new Set(groups)].sort((a, b) => b.length - a.length).flat();
}

// Follows a Hilbert curve, on which near in order means near in the plane: a start that needs few steps.
function hilbertPoint(position) {
  let [x, y, rest] = [0, 0, position];
  for (let side = 1; side < 128; side *= 2, rest >>= 2) {
    const right = 1 & (rest >> 1);
    const up = 1 & (rest ^ right);
    if (!up) [x, y] = right ? [side - 1 - y, side - 1 - x] : [y, x];
    x += side * right;
    y += side * up;
  }
  return [x, y];
}

// Turns the points so that their longest extent is horizontal, as the page is.
function laidFlat(points) {
  const [mx, my] = [d3.mean(points, (point) => point.x), d3.mean(points, (point) => point.y)];
  const across = d3.sum(points, ({ x, y }) => 2 * (x - mx) * (y - my));
  const angle = Math.atan2(across, d3.sum(points, ({ x, y }) => (x - mx) ** 2 - (y - my) ** 2)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: 1.15 * (x * cos + y * sin), y: y * cos - x * sin }));
}

// Resolves to a position for each variable, and lets the page respond meanwhile.
async function layOut(onProgress) {
  const size = report.names.length;
  const small = size <= 60;
  const nodes = [];
  clusteredOrder().forEach((variable, rank) => {
    const [x, y] = hilbertPoint(Math.floor((rank * 128 * 128) / size));
    const scale = Math.sqrt(size) * 0.45;
    nodes[variable] = { x: (x - 64) * scale, y: (y - 64) * scale };
  });
  // Only each variable's strongest edges pull. All the weak ones together would draw the clusters into one ball.
  const isStrongFor = (i, j) => neighbours[i].slice(0, small ? 4 : 2).some(([other]) => other === j);
  const links = report.edges.filter(([i, j]) => isStrongFor(i, j) || isStrongFor(j, i))
    .map(([source, target, weight]) => ({ source, target, share: Math.abs(weight) / strongest }));
  const room = (i) => (small ? 26 + 2.4 * Math.min(report.names[i].length, 16) : 15);
  const pull = (node) => (neighbours[node.index].length ? 0.05 : 0.09);
  const steps = size > 1500 ? 70 : 300;
  const simulation = d3.forceSimulation(nodes).stop().alphaDecay(1 - 0.001 ** (1 / steps))
    .force("link", d3.forceLink(links).distance((link) => (small ? 130 - 70 * link.share : 50 - 25 * link.share))
      .strength((link) => (small ? 0.05 : 0.3) + 0.5 * link.share))
    .force("charge", d3.forceManyBody().strength(small ? -700 : -110).theta(size > 1500 ? 1.3 : 0.9))
    .force("collide", d3.forceCollide((node) => room(node.index)))
    .force("x", d3.forceX().strength((node) => pull(node) / 1.15))
    .force("y", d3.forceY().strength((node) => pull(node) * 1.15));
  for (let step = 0, since = performance.now(); step < steps; step++) {
    simulation.tick();
    if (performance.now() - since > 100) {
      onProgress(step / steps);
      await new Promise((resolve) => setTimeout(resolve));
      since = performance.now();
    }
  }
  return laidFlat(nodes);
}
