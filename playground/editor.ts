// The CodeMirror editor, with Y's colours.

import { indentWithTab } from '@codemirror/commands';
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { basicSetup, EditorView } from 'codemirror';
import { BUILT_IN_NAMES, SPECIAL_FORMS } from '../src/resolve/forms.ts';
import { RESERVED_WORDS } from '../src/source/token.ts';
import type { Problem } from './messages.ts';

const language = StreamLanguage.define({
  name: 'y',
  startState: () => ({
    depth: 0,
    depthAtLineStart: 0,
    indentation: 0,
    inTemplate: false,
    insertDepths: [] as number[],
  }),
  token(stream, state) {
    if (stream.sol()) Object.assign(state, { depthAtLineStart: state.depth, indentation: stream.indentation() });
    if (state.inTemplate || stream.eat('`')) {
      stream.match(/^(?:\\.?|\$(?!\{)|[^`\\$])*/);
      const end = stream.match('${') ? 'insert' : stream.eat('`');
      if (end === 'insert') state.insertDepths.push(state.depth);
      state.inTemplate = !end;
      return 'string';
    }
    if (state.insertDepths.at(-1) === state.depth && stream.eat('}')) {
      state.insertDepths.pop();
      state.inTemplate = true;
      return 'string';
    }
    if (stream.eatSpace()) return null;
    if (stream.match(/^\/\/.*/)) return 'comment';
    if (stream.match(/^("[^"]*"?|'[^']*'?)/)) return 'string';
    if (stream.match(/^\d+(\.\d+)?/)) return 'number';
    const followsDot = stream.string[stream.pos - 1] === '.';
    if (stream.match(/^[_\p{ID_Start}]\p{ID_Continue}*/u)) {
      const word = stream.current();
      if (!followsDot && (RESERVED_WORDS.has(word) || SPECIAL_FORMS.has(word) || word === 'super')) return 'keyword';
      return stream.peek() === '(' ? 'variableName.function' : stream.peek() === '{' ? 'typeName' : null;
    }
    const symbol = stream.next() ?? '';
    if ('([{'.includes(symbol)) state.depth++;
    // Brackets that close at the start of a line belong to the lines above.
    else if (')]}'.includes(symbol)) state.depthAtLineStart = Math.min(--state.depth, state.depthAtLineStart);
    return null;
  },
  indent: (state, after, { unit }) =>
    Math.max(
      0,
      state.indentation + unit * (Number(state.depth > state.depthAtLineStart) - Number(/^[)\]}]/.test(after))),
    ),
  languageData: {
    commentTokens: { line: '//' },
    closeBrackets: { brackets: ['(', '[', '{', "'", '"', '`'] },
    indentOnInput: /^\s*[)\]}]$/,
    autocomplete: BUILT_IN_NAMES,
  },
});

const colors = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--faint)' },
  { tag: tags.string, color: 'var(--string)' },
  { tag: [tags.number, tags.typeName], color: 'var(--number)' },
  { tag: tags.keyword, color: 'var(--accent)' },
  { tag: tags.function(tags.variableName), color: 'var(--method)' },
]);

const theme = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: 'var(--code)' },
  '.cm-content': { padding: '12px 0' },
  '.cm-cursor': { borderColor: 'var(--ink)' },
  '.cm-gutters': { border: 'none', background: 'var(--page)', color: 'var(--faint)' },
  '.cm-activeLine': { background: 'var(--wash)' },
  '.cm-activeLineGutter': { background: 'none', color: 'var(--ink)' },
  '.cm-foldGutter': { display: 'none !important' },
  '.cm-selectionBackground': { background: 'var(--selection) !important' },
  '.cm-tooltip, .cm-panels': { borderColor: 'var(--line)', background: 'var(--bar)', color: 'var(--ink)' },
});

export class Editor {
  readonly #view: EditorView;

  constructor(parent: Element, events: { change(): void; run(): void }) {
    const run = (): boolean => {
      events.run();
      return true;
    };
    this.#view = new EditorView({
      parent,
      extensions: [
        keymap.of([{ key: 'Mod-Enter', run }, indentWithTab]),
        basicSetup,
        language,
        syntaxHighlighting(colors),
        theme,
        lintGutter(),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Y program' }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && events.change()),
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Undo brings the earlier text back. */
  set text(insert: string) {
    const { state } = this.#view;
    const changes = state.changes({ from: 0, to: state.doc.length, insert });
    this.#view.dispatch({ changes, selection: { anchor: Math.min(state.selection.main.head, changes.newLength) } });
  }

  mark(problems: readonly Problem[]): void {
    const { state } = this.#view;
    const within = (offset: number): number => Math.min(offset, state.doc.length);
    const marks = problems.flatMap(({ severity, message, range }) =>
      range ? { severity, message, from: within(range.start), to: within(range.end) } : [],
    );
    this.#view.dispatch(setDiagnostics(state, marks));
  }

  goTo(offset: number): void {
    this.#view.dispatch({ selection: { anchor: Math.min(offset, this.#view.state.doc.length) }, scrollIntoView: true });
    this.#view.focus();
  }
}
