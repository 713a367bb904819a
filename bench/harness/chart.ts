// Draws Y's time over JavaScript's, for the applications, as an SVG bar chart.

import { geometricMean } from './statistics.ts';
import { type Row, timeRatios } from './tables.ts';

const WIDTH = 720;
const LEFT = 150;
const RIGHT = 60;
const TOP = 62;
const ROW_HEIGHT = 26;
const BAR_HEIGHT = 16;
const WIN = '#2b6cb0';
const LOSS = '#dd6b20';

export function chart(rows: readonly Row[]): string {
  const measured = timeRatios(rows, 'apps');
  const mean = { name: 'geometric mean', value: geometricMean(measured.map(({ value }) => value)) };
  const bars = [...measured, mean];
  const scale = (WIDTH - LEFT - RIGHT) / Math.max(1.1, ...bars.map(({ value }) => value));
  const bottom = TOP + bars.length * ROW_HEIGHT;
  const parity = (LEFT + scale).toFixed(1);

  const shapes = bars.flatMap((bar, index) => {
    const top = TOP + index * ROW_HEIGHT;
    const width = bar.value * scale;
    const text = `y="${top + BAR_HEIGHT - 3}"${bar === mean ? ' font-weight="bold"' : ''}`;
    return [
      `<text x="${LEFT - 10}" ${text} text-anchor="end">${bar.name}</text>`,
      `<rect x="${LEFT}" y="${top}" width="${width.toFixed(1)}" height="${BAR_HEIGHT}" fill="${bar.value > 1 ? LOSS : WIN}"/>`,
      `<text x="${(LEFT + width + 6).toFixed(1)}" ${text} stroke="#fff" stroke-width="4" paint-order="stroke">${bar.value.toFixed(2)}</text>`,
    ];
  });
  const title = "Y's time over hand-written JavaScript's (shorter is faster)";
  const content = [
    `<title>${title}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text x="16" y="26" font-size="15" font-weight="bold">${title}</text>`,
    `<line x1="${parity}" x2="${parity}" y1="${TOP - 6}" y2="${bottom}" stroke="#555" stroke-dasharray="4 3"/>`,
    `<text x="${parity}" y="${TOP - 12}" text-anchor="middle">JavaScript = 1</text>`,
    ...shapes,
  ];
  const box = `width="${WIDTH}" height="${bottom + 12}" viewBox="0 0 ${WIDTH} ${bottom + 12}"`;
  const style = 'font-family="system-ui, sans-serif" font-size="13" fill="#222"';
  return `<svg xmlns="http://www.w3.org/2000/svg" role="img" ${box} ${style}>\n  ${content.join('\n  ')}\n</svg>\n`;
}
