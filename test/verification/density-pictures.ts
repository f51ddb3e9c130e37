// Each material's density at several times, from the tessellation that the application draws.
import { channelsOf, COLOUR_MAPS } from '../../src-renderer/results/scene/colour-scale.ts';
import { logTicks, shareOf, type Scale } from '../../src-renderer/results/ticks.ts';
import type { Solution } from '../../src-solver/analysis/solution.ts';
import { Tessellator, type Tessellation } from '../../src-solver/analysis/tessellation/tessellator.ts';
import { cross, dot, length, vectorAt, type Vector } from '../../src-solver/analysis/tessellation/vector.ts';
import { tensorPoints } from '../../src-solver/fem/quadrature.ts';
import { FIGURE_WIDTH, svgDocument } from './plots.ts';
import { Raster } from './raster.ts';

const [LEVELS, SHADES] = [40, 6];
const [PAPER, EDGE, OUTLINE, FIRST_LEVEL] = [0, 1, 2, 3];
const PIXELS_PER_UNIT = 2.5;
const [TITLE_HEIGHT, LEGEND_HEIGHT, MARGIN] = [24, 56, 6];

const colourOf = (level: number): string => COLOUR_MAPS.Viridis((level + 0.5) / LEVELS);
const PALETTE = [
  [255, 255, 255], [45, 45, 55], [130, 130, 130],
  ...Array.from({ length: LEVELS * SHADES }, (_, index) =>
    channelsOf(colourOf(index % LEVELS)).map((channel) => Math.round(255 * channel * (1 - 0.07 * Math.floor(index / LEVELS))))),
];

const unit = (vector: Vector): Vector => vector.map((value) => value / length(vector));

/** A parallel projection from the direction `eye`, with y up, of the box from the origin to `corner`. */
function camera(eye: Vector, corner: Vector, width: number): { height: number; project(point: Vector): Vector } {
  const right = unit(cross([0, 1, 0], eye));
  const axes = [right, cross(right, eye), eye];
  const corners = tensorPoints([0, 1], 3).map((signs) => signs.map((sign, axis) => sign * corner[axis]));
  const [low, high] = [Math.min, Math.max].map((extreme) => axes.map((axis) => extreme(...corners.map((point) => dot(point, axis)))));
  const zoom = (width - 3) / (high[0] - low[0]);
  return { height: Math.ceil(zoom * (high[1] - low[1])) + 3, project: (point) => axes.map((axis, i) => 1 + zoom * (dot(point, axis) - low[i])) };
}

function picture(drawn: Tessellation, scale: Scale, eye: Vector, corner: Vector, width: number): Raster {
  const { height, project } = camera(eye, corner, width);
  const raster = new Raster(width, height);
  const light = unit([eye[0], eye[1] + 0.4, eye[2]]);
  const forEach = (indices: Uint32Array, size: number, draw: (vertices: number[], points: Vector[]) => void): void => {
    for (let start = 0; start < indices.length; start += size) {
      const vertices = [...indices.subarray(start, start + size)];
      draw(vertices, vertices.map((vertex) => project(vectorAt(drawn.points, vertex))));
    }
  };
  const step = (share: number, count: number): number => Math.min(Math.max(Math.floor(share * count), 0), count - 1);
  for (const surface of [drawn.surface, drawn.interfaceSurface]) {
    forEach(surface, 3, (vertices, points) => {
      const shares = vertices.map((vertex) => shareOf(scale, drawn.values[vertex]));
      const shadows = vertices.map((vertex) => (drawn.normals ? 1 - Math.abs(dot(vectorAt(drawn.normals, vertex), light)) : 0));
      raster.triangle(points, (weights) => FIRST_LEVEL + step(dot(weights, shares), LEVELS) + LEVELS * step(dot(weights, shadows), SHADES));
    });
  }
  for (const [lines, colour] of [[drawn.outline, OUTLINE], [drawn.edges, EDGE], [drawn.interfaceLines, EDGE]] as const) {
    forEach(lines, 2, (_, points) => raster.line(points, colour, 2 + colour));
  }
  return raster;
}

function legend(scale: Scale, top: number): string[] {
  const [left, width] = [FIGURE_WIDTH / 2 - 200, 400];
  return [
    `<text x="${left - 10}" y="${top + 11}" text-anchor="end">density</text>`,
    ...Array.from({ length: LEVELS }, (_, level) =>
      `<rect x="${left + (level * width) / LEVELS}" y="${top}" width="${width / LEVELS + 0.5}" height="14" fill="${colourOf(level)}"/>`),
    ...logTicks(scale.range, 6).map(({ value, label }) => {
      const x = (left + width * shareOf(scale, value)).toFixed(1);
      return `<path d="M${x} ${top + 14}v4" stroke="#000"/><text x="${x}" y="${top + 30}" text-anchor="middle">${label}</text>`;
    }),
  ];
}

/** A row for each material and a column for each frame. `eyes` gives the direction from which each material is seen. */
export function densityPictures(solutions: Solution[], scale: Scale, corner: Vector, eyes: Vector[]): string {
  const { materials } = solutions[0].problem;
  const width = FIGURE_WIDTH / solutions.length - 2 * MARGIN;
  let top = 0;
  const rows = materials.flatMap(({ name }, material) => {
    const hidden = [...materials.keys()].filter((other) => other !== material);
    const rasters = solutions.map((solution) =>
      picture(new Tessellator().tessellate(solution, { hidden }), scale, unit(eyes[material]), corner, Math.round(width * PIXELS_PER_UNIT)));
    const [y, height] = [top + TITLE_HEIGHT, Math.round(rasters[0].height / PIXELS_PER_UNIT)];
    top = y + height + MARGIN;
    return rasters.map((raster, column) => {
      const [x, time] = [MARGIN + column * (width + 2 * MARGIN), Number(solutions[column].frame.time.toFixed(2))];
      return `<text x="${x + width / 2}" y="${y - 6}" text-anchor="middle" font-size="12">${name}, t = ${time}</text>`
        + `<image x="${x}" y="${y}" width="${width}" height="${height}" href="data:image/png;base64,${raster.png(PALETTE).toString('base64')}"/>`;
    });
  });
  return svgDocument(top + LEGEND_HEIGHT, [...rows, ...legend(scale, top + 14)]);
}
