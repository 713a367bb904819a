// What a project that `y init` makes consists of.

export interface Template {
  readonly summary: string;
  readonly commands: readonly (readonly [command: string, effect: string])[];
  readonly sources: Readonly<Record<string, string>>;
  /** As `sources`, but a file that is there already is kept. */
  readonly extras?: Readonly<Record<string, string>>;
}

export const RUN_TESTS = ['y test', 'runs the tests in main_test.y'] as const;

/** Files that a folder may well have already. */
export function extrasOf({ summary, commands, extras }: Template): Record<string, string> {
  const rows = commands.map(([command, effect]) => `| \`${command}\` | ${effect} |\n`).join('');
  return {
    'README.md': `# ${summary}\n\nIt is written in Y.\n\n| Command | What it does |\n| --- | --- |\n${rows}`,
    '.gitignore': 'node_modules/\nout/\n',
    ...extras,
  };
}
