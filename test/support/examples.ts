// Finds the Y examples of a Markdown page.
//
// An example is a fenced block marked `y`. A block marked `output` after it is its standard output, and one marked
// `error` holds lines that its error must contain. A block marked `y file=NAME.y` is a file for the later examples.

export interface Example {
  readonly line: number;
  readonly text: string;
  readonly files: Record<string, string>;
  /** The name under which later examples import this one. */
  readonly file: string | undefined;
  output?: string;
  error?: string[];
}

export function examplesIn(page: string): Example[] {
  const examples: Example[] = [];
  let files: Record<string, string> = {};
  for (const match of page.matchAll(/^( *)(`{3,})(.*)\n([\s\S]*?)^\1\2$/gm)) {
    const [, margin, , info, body] = match;
    const text = body.replace(new RegExp(`^${margin}`, 'gm'), '');
    const line = page.slice(0, match.index).split('\n').length;
    const [language] = info.split(' ');
    if (language === 'y') {
      const file = /\bfile=(\S+)/.exec(info)?.[1];
      examples.push({ line, text, files, file });
      if (file) files = { ...files, [file]: text };
    } else if (language === 'output' || language === 'error') {
      const example = examples.at(-1);
      if (!example || example[language]) throw new Error(`the ${language} block at line ${line} follows no example`);
      if (language === 'output') example.output = text;
      else example.error = text.split('\n').flatMap((wanted) => wanted.trim() || []);
    }
  }
  return examples;
}
