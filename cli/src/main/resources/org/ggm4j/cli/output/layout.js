"use strict";
// Places the variables. Nothing here is random, so a report always looks the same.

// Orders the variables by group, and within it by joining along the strongest edges first.
function clusteredOrder() {
  const runs = report.names.map((_, i) => [i]);
  for (const [i, j] of report.edges) {
    if (runs[i] === runs[j]) continue;
    const [large, small] = runs[i].length >= runs[j].length ? [runs[i], runs[j]] : [runs[j], runs[i]];
    for (const member of small) {
      large.push(member);
      runs[member] = large;
    }
  }
  const joined = [...new Set(runs)].sort((a, b) => b.length - a.length).flat();
  const byGroup = d3.group(joined, (i) => groupOf[i]);
  return groups.flatMap((group) => byGroup.get(group));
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

// Runs a simulation to its end, and lets the page respond meanwhile.
async function settle(simulation, steps, onProgress) {
  simulation.stop().alphaDecay(1 - 0.001 ** (1 / steps));
  for (let step = 0, since = performance.now(); step < steps; step++) {
    simulation.tick();
    if (performance.now() - since > 100) {
      onProgress(step / steps);
      await new Promise((resolve) => setTimeout(resolve));
      since = performance.now();
    }
  }
}

// Gives each group a disc of its own, near the groups that it is joined to most.
async function placeGroups(room, steps, onProgress) {
  const discs = new Map(groups.map((group) => [group, { radius: 1.25 * Math.sqrt(d3.sum(group.members, (i) => room(i) ** 2)) }]));
  const links = d3.flatRollup(report.edges.filter(([i, j]) => groupOf[i] !== groupOf[j]), (edges) => d3.sum(edges, (edge) => Math.abs(edge[2])),
    ([i]) => discs.get(groupOf[i]), ([, j]) => discs.get(groupOf[j])).map(([source, target, weight]) => ({ source, target, weight }));
  const heaviest = d3.max(links, (link) => link.weight);
  await settle(d3.forceSimulation([...discs.values()])
    .force("link", d3.forceLink(links).distance((link) => link.source.radius + link.target.radius).strength((link) => (0.2 * link.weight) / heaviest))
    .force("collide", d3.forceCollide((disc) => 1.15 * disc.radius).iterations(3))
    .force("x", d3.forceX().strength(0.015)).force("y", d3.forceY().strength(0.08)), steps, onProgress);
  return discs;
}

// Resolves to a position for each variable.
async function layOut(onProgress) {
  const size = report.names.length;
  const small = size <= 60;
  const steps = size > 1500 ? 70 : 300;
  const room = (i) => (small ? 26 + 3 * Math.min(report.names[i].length, 30) : 17);
  const discs = await placeGroups(room, steps, (share) => onProgress(share / 2));
  const nodes = [];
  for (const [group, members] of d3.group(clusteredOrder(), (i) => groupOf[i])) {
    const disc = discs.get(group);
    members.forEach((variable, rank) => {
      const [x, y] = hilbertPoint(Math.floor(((rank + 0.5) * 128 * 128) / members.length));
      nodes[variable] = { disc, x: disc.x + ((x - 64) * disc.radius) / 80, y: disc.y + ((y - 64) * disc.radius) / 80 };
    });
  }
  // Only each variable's strongest edges pull, and hardly at all between groups, which they would draw into one ball.
  const isStrongFor = (i, j) => neighbours[i].slice(0, small ? 4 : 2).some(([other]) => other === j);
  const links = report.edges.filter(([i, j]) => isStrongFor(i, j) || isStrongFor(j, i))
    .map(([source, target, weight]) => ({ source, target, share: Math.abs(weight) / strongest, inside: groupOf[source] === groupOf[target] }));
  await settle(d3.forceSimulation(nodes)
    .force("link", d3.forceLink(links).distance((link) => (small ? 130 - 70 * link.share : 50 - 25 * link.share))
      .strength((link) => (link.inside ? 0.1 + 0.4 * link.share : 0.004)))
    .force("charge", d3.forceManyBody().strength(small ? -200 : -40).distanceMax(small ? 200 : 80).theta(size > 1500 ? 1.3 : 0.9))
    .force("collide", d3.forceCollide((node) => room(node.index)))
    .force("x", d3.forceX((node) => node.disc.x).strength(0.1))
    .force("y", d3.forceY((node) => node.disc.y).strength(0.1)), steps, (share) => onProgress(0.5 + share / 2));
  return small ? untangled(withLonersBelow(laidFlat(nodes))) : laidFlat(nodes);
}

// Variables with no edge drift outwards, which would shrink the picture. They go in rows under it.
function withLonersBelow(points) {
  const joined = points.filter((_, i) => neighbours[i].length > 0);
  const [left = 0, right = 0] = d3.extent(joined, (point) => point.x);
  let [x, y] = [left, (d3.max(joined, (point) => point.y) ?? 0) + 70];
  return points.map((point, i) => {
    if (neighbours[i].length > 0) return point;
    const width = 60 + 9.2 * Math.min(report.names[i].length, 30);
    if (x > left && x + width > Math.max(right, left + 600)) [x, y] = [left, y + 60];
    x += width;
    return { x: x - width / 2, y };
  });
}
