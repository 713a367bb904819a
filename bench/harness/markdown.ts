// Markdown tables, which also read well in a terminal.

export function figure(value: number): string {
  return value < 10 ? value.toFixed(1) : Math.round(value).toLocaleString('en');
}

/** A column with nothing in it is left out. */
export function markdown(heads: readonly string[], rows: readonly (readonly string[])[]): string {
  const cells = [heads, ...rows].map((row) => row.filter((_, index) => rows.some((other) => other[index] !== '')));
  const widths = cells[0].map((_, index) => Math.max(...cells.map((row) => row[index].length)));
  const line = (row: readonly string[]): string =>
    `| ${row.map((cell, index) => (index === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[index]))).join(' | ')} |`;
  const rule = widths.map((width, index) => '-'.repeat(width - 1) + (index === 0 ? '-' : ':'));
  return [cells[0], rule, ...cells.slice(1)].map(line).join('\n');
}
