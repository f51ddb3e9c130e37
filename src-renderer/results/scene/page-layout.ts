// Where a view's picture and legend go on a canvas.
import type { Bounds } from '../../../src-solver/analysis/tessellation/bounds.ts';
import { textWidth, type Ink } from '../ink.ts';
import { linearTicks } from '../ticks.ts';
import { homeCamera, Projection, type Camera, type Rectangle } from './camera.ts';
import { LEGEND_HEIGHT, LEGEND_WIDTH } from './legend.ts';
import type { ViewSettings } from './view-settings.ts';

export interface Page {
  /** In CSS pixels. */
  width: number;
  height: number;
  /** Device pixels to a CSS pixel. */
  pixelRatio: number;
  ink: Ink;
  /** By default the dimension's usual direction, with the whole mesh in sight. */
  camera?: Camera;
  title?: string;
}

export interface PageLayout {
  projection: Projection;
  legend: Rectangle;
  upright: boolean;
  /** The picture is cut off here. */
  clip: Rectangle;
}

/** The legend stands beside the picture or lies below it, whichever leaves the picture larger. */
export function layOutPage(page: Page, bounds: Bounds, dim: number, { axes, legend, timeStamp }: ViewSettings): PageLayout {
  const { width, height, ink } = page;
  const em = ink.fontSize;
  const labelWidth = Math.max(...linearTicks([bounds.min[1], bounds.max[1]], 8).map(({ label }) => textWidth(ink, label)));
  const top = (timeStamp || page.title ? 2.4 : axes ? 1 : 0.3) * em;
  const left = !axes ? 0.3 * em : dim === 1 ? 1.5 * em : labelWidth + 3 * em;
  const right = (!axes ? 0.3 : dim === 3 ? 3.5 : 1.5) * em;
  const bottom = (axes ? 3.6 : 0.3) * em;
  const [beside, below] = [true, false].map((upright): PageLayout => {
    const [across, down] = !legend ? [0, 0] : upright ? [LEGEND_WIDTH * em, 0] : [0, LEGEND_HEIGHT * em];
    const area = { left, top, width: Math.max(width - left - right - across, 1), height: Math.max(height - top - bottom - down, 1) };
    const clip = dim === 3
      ? { left: 0, top: 0, width: width - across, height: height - down }
      : { left: left - 2, top: top - 2, width: area.width + 4, height: area.height + 4 };
    const box = upright ? { left: width - across, top, width: across, height: area.height } : { left: 0, top: height - down, width, height: down };
    return { projection: new Projection(homeCamera(dim), bounds, area), legend: box, upright, clip };
  });
  const best = beside.projection.scale >= below.projection.scale ? beside : below;
  return { ...best, projection: new Projection(page.camera ?? homeCamera(dim), bounds, best.projection.area) };
}
