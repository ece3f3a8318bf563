// Draws meshes on a plain canvas with its own depth buffer. It needs no WebGL, so it also works on
// a locked-down shop computer, and what it shows can be printed.

const SHARPEN_AFTER = 500; // ms

const radians = (degrees) => (degrees * Math.PI) / 180;
const degrees = (radians) => (radians * 180) / Math.PI;

// Rigid moves, as the rows of 3 × 4 matrices.
const move = {
  by: (x, y, z) => [1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z],
  aboutX: (a, c = Math.cos(radians(a)), s = Math.sin(radians(a))) => [1, 0, 0, 0, 0, c, -s, 0, 0, s, c, 0],
  aboutY: (a, c = Math.cos(radians(a)), s = Math.sin(radians(a))) => [c, 0, s, 0, 0, 1, 0, 0, -s, 0, c, 0],
  aboutZ: (a, c = Math.cos(radians(a)), s = Math.sin(radians(a))) => [c, -s, 0, 0, s, c, 0, 0, 0, 0, 1, 0],
  // The last one acts first.
  chain: (...moves) =>
    moves.reduce((a, b) =>
      a.map((_, i) => {
        const row = i - (i % 4), column = i % 4;
        return a[row] * b[column] + a[row + 1] * b[4 + column] + a[row + 2] * b[8 + column] + (column === 3 ? a[i] : 0);
      }),
    ),
};

// `stretch` is a factor on the heights.
function unpack({ vertices, triangles, stretch = 1 }) {
  function bytes(text) {
    const letters = atob(text), codes = new Uint8Array(letters.length);
    for (let i = 0; i < codes.length; i++) codes[i] = letters.charCodeAt(i); // Uint8Array.from is far slower
    return codes.buffer;
  }
  const stretched = new Float32Array(bytes(vertices));
  for (let z = 2; z < stretched.length; z += 3) stretched[z] *= stretch;
  return { vertices: stretched, triangles: new Uint32Array(bytes(triangles)) };
}

function transformed(points, m) {
  const out = new Float64Array(points.length);
  for (let i = 0; i < points.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const r = 4 * axis;
      out[i + axis] = m[r] * points[i] + m[r + 1] * points[i + 1] + m[r + 2] * points[i + 2] + m[r + 3];
    }
  }
  return out;
}

class Viewer {
  constructor(canvas, meshes) {
    this.canvas = canvas;
    this.meshes = meshes;
    Object.assign(this, { yaw: -125, pitch: 30, zoom: 1, bodies: [], dragging: false });
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.dragging = [event.clientX, event.clientY];
    });
    canvas.addEventListener("pointermove", (event) => {
      if (!this.dragging) return;
      this.orbit((event.clientX - this.dragging[0]) / 2, (event.clientY - this.dragging[1]) / 2);
      this.dragging = [event.clientX, event.clientY];
    });
    canvas.addEventListener("lostpointercapture", () => {
      this.dragging = false;
      this.redraw();
    });
    canvas.addEventListener("keydown", (event) => {
      const turn = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] }[event.key];
      if (!turn) return;
      event.preventDefault();
      this.orbit(...turn);
    });
    new ResizeObserver(() => this.redraw()).observe(canvas);
  }

  // New meshes are painted coarsely at first, since more may follow at the next keystroke.
  load(meshes) {
    this.meshes = meshes;
    clearTimeout(this.hurried);
    this.hurried = setTimeout(() => {
      this.hurried = 0;
      this.redraw();
    }, SHARPEN_AFTER);
  }

  orbit(across, down) {
    this.yaw += across;
    this.pitch = Math.max(-90, Math.min(90, this.pitch + down));
    this.redraw();
  }

  magnify(factor) {
    this.zoom = Math.max(0.5, Math.min(8, this.zoom * factor));
    this.redraw();
  }

  // Each body is { part, colour, place }, and perhaps `warp`, which moves a vertex [x, y, z].
  show(bodies) {
    const low = [Infinity, Infinity, Infinity], high = low.map((value) => -value);
    this.bodies = bodies.map(({ part, colour, place, warp }) => {
      const { vertices, triangles } = (this.meshes[part].unpacked ??= unpack(this.meshes[part]));
      const own = warp ? new Float64Array(vertices) : vertices;
      for (let i = 0; warp && i < own.length; i += 3) own.set(warp(own[i], own[i + 1], own[i + 2]), i);
      const points = transformed(own, place);
      for (let axis = 0; axis < 3; axis++) {
        let least = low[axis], most = high[axis];
        for (let i = axis; i < points.length; i += 3) {
          if (points[i] < least) least = points[i];
          if (points[i] > most) most = points[i];
        }
        [low[axis], high[axis]] = [least, most];
      }
      return { points, triangles, rgb: [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)) };
    });
    this.middle = (low[2] + high[2]) / 2;
    this.extent = [2 * Math.max(high[0], high[1], -low[0], -low[1]), high[2] - low[2]];
    this.redraw();
  }

  redraw() {
    this.pending ||= requestAnimationFrame(() => {
      this.pending = 0;
      this.paint();
    });
  }

  paint() {
    const sharpness = this.dragging || this.hurried ? 1 : 2;
    const width = Math.round(this.canvas.clientWidth * sharpness), height = Math.round(this.canvas.clientHeight * sharpness);
    if (!width || !height) return;
    if (!this.bodies.length) return void Object.assign(this.canvas, { width, height }); // which clears it
    const [across, tall] = this.extent, lean = radians(Math.abs(this.pitch));
    const scale = 0.92 * this.zoom * Math.min(width / across, height / (across * Math.sin(lean) + tall * Math.cos(lean)));
    const toScreen = [scale, 0, 0, width / 2, 0, -scale, 0, height / 2, 0, 0, scale, 0];
    const camera = move.chain(toScreen, move.aboutX(this.pitch - 90), move.aboutZ(this.yaw), move.by(0, 0, -this.middle));
    const frame = { width, height, depths: new Float32Array(width * height).fill(-Infinity), owners: new Int32Array(width * height).fill(-1), facets: [] };
    for (const body of this.bodies) rasterise(frame, body, transformed(body.points, camera));
    Object.assign(this.canvas, { width, height });
    this.canvas.getContext("2d").putImageData(shade(frame), 0, 0);
  }
}

function rasterise({ width, height, depths, owners, facets }, body, p) {
  const corners = body.triangles;
  for (let t = 0; t < corners.length; t += 3) {
    const a = 3 * corners[t], b = 3 * corners[t + 1], c = 3 * corners[t + 2];
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
    // The screen's y runs downwards, which turns the cross product round.
    const nx = uz * vy - uy * vz, ny = ux * vz - uz * vx, nz = uy * vx - ux * vy;
    if (nz <= 0) continue;
    const length = Math.sqrt(nx * nx + ny * ny + nz * nz); // Math.hypot is far slower
    const facet = { body, nx: nx / length, ny: ny / length, nz: nz / length };
    facet.light = 0.5 + 0.62 * Math.max(0, -0.38 * facet.nx - 0.72 * facet.ny + 0.58 * facet.nz);
    facets.push(facet);
    const sides = [a, b, c, a];
    const top = Math.max(0, Math.ceil(Math.min(p[a + 1], p[b + 1], p[c + 1])));
    const bottom = Math.min(height - 1, Math.max(p[a + 1], p[b + 1], p[c + 1]));
    for (let y = top; y <= bottom; y++) {
      let left = Infinity, right = -Infinity;
      for (let side = 0; side < 3; side++) {
        const from = sides[side], to = sides[side + 1];
        const along = (y - p[from + 1]) / (p[to + 1] - p[from + 1]);
        if (!(along >= 0 && along <= 1)) continue;
        const x = p[from] + along * (p[to] - p[from]);
        left = Math.min(left, x);
        right = Math.max(right, x);
      }
      for (let x = Math.max(0, Math.ceil(left - 1e-6)); x <= Math.min(width - 1, right + 1e-6); x++) {
        const depth = p[a + 2] - (nx * (x - p[a]) + ny * (y - p[a + 1])) / nz;
        if (depth <= depths[y * width + x]) continue;
        depths[y * width + x] = depth;
        owners[y * width + x] = facets.length - 1;
      }
    }
  }
}

function shade({ width, height, depths, owners, facets }) {
  // An edge is where the next pixel is on another body, at an angle, or off this pixel's plane.
  function isEdge(here, dx, dy) {
    const next = here + dx + dy * width;
    if (owners[next] === owners[here]) return false;
    if (owners[here] < 0 || owners[next] < 0) return true;
    const a = facets[owners[here]], b = facets[owners[next]];
    if (a.body !== b.body || a.nx * b.nx + a.ny * b.ny + a.nz * b.nz < 0.8) return true;
    return Math.abs(a.nx * dx + a.ny * dy + a.nz * (depths[next] - depths[here])) > 0.7;
  }
  const image = new ImageData(width, height), pixels = image.data;
  for (let here = 0; here < width * (height - 1); here++) {
    const owner = owners[here], inside = owners[here + 1] === owner && owners[here + width] === owner;
    if (inside && owner < 0) continue;
    const edge = !inside && (isEdge(here, 1, 0) || isEdge(here, 0, 1)), facet = owner < 0 ? null : facets[owner];
    for (let channel = 0; channel < 3; channel++) {
      pixels[4 * here + channel] = facet ? facet.body.rgb[channel] * (edge ? 0.35 : facet.light) : 55;
    }
    pixels[4 * here + 3] = 255;
  }
  return image;
}
