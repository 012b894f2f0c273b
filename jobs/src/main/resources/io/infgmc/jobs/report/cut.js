// A mesh as flat triangles: its own in the plane, or a slice through its tetrahedra.
// A cut is { points, triangles, outline }. A point is { u, v, a, b, t }: where it lies in the picture's two axes, and that
// it is the share t of the way from node a to node b. The outline is a list of pairs of points.

const site = data.domain.site;

/** Of all the pairs given, keeps those that came an odd number of times: the edges with a cell on one side only. */
function unpaired() {
  const pairs = new Map();
  return { add: (key, pair) => pairs.delete(key) || pairs.set(key, pair), list: () => [...pairs.values()] };
}

/** One number for two or three nodes, in any order. */
function keyOf(...nodes) {
  return nodes.sort((a, b) => a - b).reduce((key, node) => key * 65536 + node);
}

function planeCut() {
  const [us, vs] = data.domain.coordinates;
  const points = us.map((u, node) => ({ u, v: vs[node], a: node, b: node, t: 0 }));
  const edges = unpaired();
  site.cells.forEach((a, k) => {
    const b = site.cells[k % 3 === 2 ? k - 2 : k + 1];
    edges.add(keyOf(a, b), [points[a], points[b]]);
  });
  return { points, triangles: site.cells, outline: edges.list() };
}

/** The edges that join a corner below the level to one above it, in order around the cut. */
function crossedEdges(corners, isAbove) {
  const [few, many] = [corners.filter(isAbove), corners.filter(corner => !isAbove(corner))].sort((p, q) => p.length - q.length);
  return few.length === 2
    ? [[few[0], many[0]], [few[0], many[1]], [few[1], many[1]], [few[1], many[0]]]
    : d3.cross(few, many);
}

/** Where an edge crosses a slice, from coordinate(corner, axis). */
function crossing([a, b], coordinate, { normal, level, across: [first, second] }) {
  const t = (level - coordinate(a, normal)) / (coordinate(b, normal) - coordinate(a, normal));
  const between = axis => coordinate(a, axis) + t * (coordinate(b, axis) - coordinate(a, axis));
  return { u: between(first), v: between(second), a, b, t };
}

function sliceCut(slice) {
  const { coordinates } = data.domain;
  const above = Uint8Array.from(coordinates[slice.normal], height => height > slice.level);
  const [points, triangles, faces, { cells }] = [[], [], unpaired(), site];
  for (let k = 0; k < cells.length; k += 4) {
    if ((above[cells[k]] + above[cells[k + 1]] + above[cells[k + 2]] + above[cells[k + 3]]) % 4 === 0) continue;
    const edges = crossedEdges([...cells.subarray(k, k + 4)], node => above[node]);
    const first = points.length;
    points.push(...edges.map(edge => crossing(edge, (node, axis) => coordinates[axis][node], slice)));
    edges.forEach((edge, i) => {
      const next = (i + 1) % edges.length;
      if (i > 0 && next > 0) triangles.push(first, first + i, first + next);
      faces.add(keyOf(...new Set([...edge, ...edges[next]])), [points[first + i], points[first + next]]);
    });
  }
  return { points, triangles, outline: faces.list() };
}

/** A boundary's edges, or where its triangles cross a slice, as pairs of points. */
function boundaryLines({ corners }, slice) {
  const size = slice ? 3 : 2;
  const coordinate = (corner, axis) => corners[size * corner + axis];
  return d3.range(0, corners.length / size, size).map(first => slice
    ? crossedEdges([first, first + 1, first + 2], corner => coordinate(corner, slice.normal) > slice.level)
      .map(edge => crossing(edge, coordinate, slice))
    : [first, first + 1].map(corner => ({ u: coordinate(corner, 0), v: coordinate(corner, 1) })))
    .filter(pair => pair.length === 2);
}

/** The weights of a triangle's second and third corners, as functions of a place. */
function weightsIn(p, q, r) {
  const area = (q.u - p.u) * (r.v - p.v) - (q.v - p.v) * (r.u - p.u);
  return [
    (u, v) => ((u - p.u) * (r.v - p.v) - (v - p.v) * (r.u - p.u)) / area,
    (u, v) => ((q.u - p.u) * (v - p.v) - (q.v - p.v) * (u - p.u)) / area,
  ];
}

/** For each pixel, where its triangle starts in the cut's list, or −1, and two weights. All maps of one size share it. */
function rasterOf(cut, toColumn, toRow, width, height) {
  const places = cut.points.map(({ u, v }) => ({ u: toColumn(u) - 0.5, v: toRow(v) - 0.5 }));
  const owners = new Int32Array(width * height).fill(-1);
  const weights = new Float32Array(2 * width * height);
  for (let k = 0; k < cut.triangles.length; k += 3) {
    const [p, q, r] = [places[cut.triangles[k]], places[cut.triangles[k + 1]], places[cut.triangles[k + 2]]];
    const [second, third] = weightsIn(p, q, r);
    const [left, right] = [Math.max(0, Math.ceil(Math.min(p.u, q.u, r.u))), Math.min(width - 1, Math.max(p.u, q.u, r.u))];
    const [top, bottom] = [Math.max(0, Math.ceil(Math.min(p.v, q.v, r.v))), Math.min(height - 1, Math.max(p.v, q.v, r.v))];
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const s = second(column, row), t = third(column, row), pixel = row * width + column;
        if (!(s > -1e-9 && t > -1e-9 && s + t < 1 + 1e-9)) continue;
        owners[pixel] = k;
        weights[2 * pixel] = s;
        weights[2 * pixel + 1] = t;
      }
    }
  }
  return { width, height, owners, weights };
}

function valueAt({ a, b, t }, values) {
  return values[a] + t * (values[b] - values[a]);
}

/** The field is interpolated before it is coloured, so that every colour is on the bar. */
function imageOf({ points, triangles }, { width, height, owners, weights }, values, { domain: [least, most], colour }) {
  const opaque = text => (({ r, g, b }) => [r, g, b, 255])(d3.rgb(text));
  const shades = new Uint32Array(Uint8ClampedArray.from([...colour.range(), UNKNOWN_COLOUR].flatMap(opaque)).buffer);
  const steps = shades.length - 1;
  const levels = Float64Array.from(points, point => steps * (valueAt(point, values) - least) / (most - least));
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let pixel = 0; pixel < owners.length; pixel++) {
    const k = owners[pixel];
    if (k < 0) continue;
    const first = levels[triangles[k]];
    const level = first + weights[2 * pixel] * (levels[triangles[k + 1]] - first)
      + weights[2 * pixel + 1] * (levels[triangles[k + 2]] - first);
    pixels[pixel] = shades[Number.isNaN(level) ? steps : Math.max(0, Math.min(steps - 1, Math.floor(level)))];
  }
  return image;
}
