// The washers' part of the report: see report/page.js, and kinematics.py for the rotation.

const STOPS = 40;

function cancelling(x, y) {
  const { radius, taper, reach } = data, distance = Math.hypot(x, y);
  const tilt = Math.asin(Math.min(distance / radius, 1));
  const half = Math.acos(Math.min(Math.sin(tilt / 2) / Math.sin(taper), 1));
  const lead = degrees(Math.atan2(Math.sin(half), Math.cos(taper) * Math.cos(half)));
  const first = degrees(Math.atan2(y, x)) + 180 + lead;
  const angles = [first, first - 2 * degrees(half)].map(normalAngle);
  const result = { angles, psi: 180 - 2 * degrees(half), phi: 90 + lead };
  return {
    index: Math.round((STOPS * distance) / reach),
    pose: `Offset ${number(x)}, ${length(y)}: washers at ${angles.map(angleText).join(" and ")}`,
    headline: `Housing side ${angleText(angles[0])}\nFlange side ${angleText(angles[1])}`,
    detail: `ψ ${angleText(result.psi)}, φ ${angleText(result.phi)}. The shaft tilts ${trimmed(degrees(Math.min(tilt, 2 * taper)), 3)}°.`,
    picture: dial(angles.map((angle, index) => ({ angle, colour: data.palette[index], ...data.scale })), "x, 0°"),
    result,
  };
}

const family = {
  count: STOPS + 1,
  start: Math.round((STOPS * data.required) / data.reach),
  exaggerated: "taper",
  setting: (index) => cancelling((data.reach * index) / STOPS, 0),
  example: () => [number(Number((data.required / 2).toPrecision(2))), number(-Number((data.required / 3).toPrecision(2)))],

  solve(grains) {
    const [x, y] = grains.map((value) => Number(value) / GRAINS);
    if (Math.hypot(x, y) <= data.limit) return cancelling(x, y);
    return { refused: "Out of range", detail: `The offset is ${length(Math.hypot(x, y))}, and these washers reach ${length(data.reach)}.` };
  },

  bodies({ result }, factor, exploded) {
    const [first, second] = result.angles, slope = Math.tan(data.taper);
    const warp = (x, y, z) => [x, y, z > 0.85 * data.thinnest ? z + (factor - 1) * slope * (x + data.rim) : z];
    const middle = data.thickness + (factor - 1) * slope * data.rim, tilt = move.aboutY(-degrees(Math.atan(factor * slope)));
    const seat = move.chain(move.by(0, 0, middle + (exploded ? 0.35 * data.rim : 0)), move.aboutZ(first), tilt);
    const upper = move.chain(seat, move.aboutZ(second - first), tilt, move.aboutX(180), move.by(0, 0, -middle));
    return [move.aboutZ(first), upper].map((place, index) => ({ part: data.part, colour: data.palette[index], place, warp }));
  },
};
