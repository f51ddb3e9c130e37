// Figures as SVG, laid out by the application's own plot code and drawn by ECharts without a browser.
import { readFileSync } from 'node:fs';
import { init } from 'echarts/core';
import { jsPDF } from 'jspdf';
import { printInk } from '../../src-renderer/results/ink.ts';
import { layOutPlot } from '../../src-renderer/results/plots/plot-option.ts';
import type { PlotSpec } from '../../src-renderer/results/plots/plot-spec.ts';

export const INK = printInk(11);
export const FIGURE_WIDTH = 960;

/** The layout measures text on a canvas. Node has none, so the font's own metrics stand in. */
function provideRuler(): void {
  const metrics = new jsPDF();
  metrics.addFileToVFS('print.ttf', readFileSync(new URL(import.meta.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf')), 'base64'));
  metrics.addFont('print.ttf', 'print', 'normal');
  metrics.setFont('print');
  const ruler = { font: '', measureText: (text: string) => ({ width: metrics.getStringUnitWidth(text) * Number(/([\d.]+)px/.exec(ruler.font)?.[1]) }) };
  Object.assign(globalThis, { document: { createElement: () => ({ getContext: () => ruler }) } });
}
provideRuler();

export const svgDocument = (height: number, content: string[]): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${FIGURE_WIDTH}" height="${height}" viewBox="0 0 ${FIGURE_WIDTH} ${height}" `
  + `font-family="${INK.fontFamily}" font-size="${INK.fontSize}">\n<rect width="100%" height="100%" fill="#fff"/>\n${content.join('\n')}\n</svg>\n`;

/** A vertex within a pixel of the last one kept adds only bytes. */
function thinned(path: string): string {
  let last = [NaN, NaN];
  return path.replace(/L(-?[\d.]+) (-?[\d.]+)(?=L)/g, (whole, x, y) => {
    if (Math.hypot(x - last[0], y - last[1]) < 1) return '';
    last = [Number(x), Number(y)];
    return whole;
  });
}

function panel(spec: PlotSpec, width: number, height: number): string {
  const chart = init(null, undefined, { renderer: 'svg', ssr: true, width, height });
  chart.setOption(layOutPlot(spec, { width, height, ink: INK, title: true, legend: spec.series.length > 1 }).option);
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg
    .replace(/<\/?svg[^>]*>|<style[^]*?<\/style>| (ecmeta_\w+|class|pointer-events|xml:space)="[^"]*"/g, '')
    .replaceAll(` style="font-size:${INK.fontSize}px;font-family:${INK.fontFamily};"`, '')
    .replace(/<text dominant-baseline="central"/g, '<text dy=".35em"')
    .replace(/ d="[^"]*"/g, thinned)
    .replace(/\d+\.\d{3,}(?=[ )])/g, (number) => String(Number(Number(number).toFixed(2))))
    .replaceAll('\n', '');
}

/** Rows of plots as one figure. */
export function plotGrid(rows: PlotSpec[][], rowHeight = 230): string {
  const width = FIGURE_WIDTH / rows[0].length;
  return svgDocument(rows.length * rowHeight, rows.flatMap((row, line) =>
    row.map((spec, column) => `<g transform="translate(${column * width} ${line * rowHeight})">${panel(spec, width - 8, rowHeight - 4)}</g>`)));
}
