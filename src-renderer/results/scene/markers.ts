// The overlays that are drawn in front of everything, on a 2D canvas.
import type { Shape } from '../../../src-solver/analysis/tessellation/cells.ts';
import { vectorAt } from '../../../src-solver/analysis/tessellation/vector.ts';
import { fitText, type Ink } from '../ink.ts';
import type { Projection } from './camera.ts';
import type { Picture } from './layers.ts';

/** The highest point on the screen, if there is any. */
function topOf({ points }: Shape, projection: Projection): [number, number][] {
  const pixels = Array.from({ length: points.length / 3 }, (_, index) => projection.toScreen(vectorAt(points, index)));
  return pixels.length > 0 ? [pixels.reduce((top, pixel) => (pixel[1] < top[1] ? pixel : top))] : [];
}

export function drawMarkers(context: CanvasRenderingContext2D, ink: Ink, projection: Projection, overlays: Picture['overlays']): void {
  const em = ink.fontSize;
  context.save();
  context.lineCap = context.lineJoin = 'round';
  const withHalo = (width: number, colour: string, paint: () => void): void => {
    context.strokeStyle = ink.paper;
    context.lineWidth = width + em / 6;
    paint();
    context.strokeStyle = context.fillStyle = colour;
    context.lineWidth = width;
  };
  for (const { overlay, shape } of overlays) {
    const anchors = overlay.kind === 'points' ? overlay.points.map((point) => projection.toScreen(point)) : [];
    const path = new Path2D();
    if (overlay.kind === 'points') {
      for (const [x, y] of anchors) path.roundRect(x - 0.3 * em, y - 0.3 * em, 0.6 * em, 0.6 * em, em);
    } else if (overlay.inFront && shape?.shape === 'lines') {
      shape.indices.forEach((index, i) => path[i % 2 ? 'lineTo' : 'moveTo'](...projection.toScreen(vectorAt(shape.points, index))));
    }
    context.setLineDash(overlay.dashed ? [0.3 * em, 0.6 * em] : []);
    withHalo(overlay.width ?? 2, overlay.colour, () => context.stroke(path));
    context.stroke(path);
    context.setLineDash([]);
    if (overlay.kind === 'points') context.fill(path);
    if (!overlay.label) continue;
    const label = fitText(ink, overlay.label, 16 * em);
    for (const [x, y] of shape ? topOf(shape, projection) : anchors) {
      const leftwards = x > projection.area.left + 0.7 * projection.area.width;
      const place: [number, number] = [x + (leftwards ? -0.7 : 0.7) * em, y + (y < projection.area.top + 2 * em ? 1 : -1) * em];
      context.textAlign = leftwards ? 'right' : 'left';
      withHalo(em / 8, ink.text, () => context.strokeText(label, ...place));
      context.fillText(label, ...place);
    }
  }
  context.restore();
}
