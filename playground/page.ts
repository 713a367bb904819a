// The playground's page: compiles what is in the editor, and shows it in the chosen tab.

import type { Program } from '../src/bindings/run-program.ts';
import { Compiler } from './compiler.ts';
import { Editor } from './editor.ts';
import { examples } from './examples.ts';
import { markupFrame, widgetFrame } from './frames.ts';
import { type Problem, placelessProblem, type RunReport, type RunRequest, TABS, type Tab } from './messages.ts';
import { fragmentFor, programIn } from './share.ts';
import { recall, remember } from './storage.ts';

const PAUSE_MILLISECONDS = 400;
const BATCH_MILLISECONDS = 100;

const part = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
const [panel, output, status, size] = ['panel', 'output', 'status', 'size'].map(part);
const tabButtons = [...document.querySelectorAll<HTMLElement>('[role=tab]')];
const compiler = new Compiler();
const editor = new Editor(part('editor'), { change, run });

let tab: Tab = 'text';
let runner: Worker | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
/** Goes up whenever what is under way stops being wanted. */
let round = 0;
let unprinted = '';

function change(): void {
  remember('draft', editor.text);
  if (location.hash) history.replaceState(null, '', location.pathname + location.search);
  round++;
  clearTimeout(timer);
  timer = setTimeout(run, PAUSE_MILLISECONDS);
}

function setStatus(text: string, canStop = false): void {
  status.textContent = text;
  part<HTMLButtonElement>('stop').disabled = !canStop;
  remember('running', text === 'Running…' ? 'yes' : '');
}

function halt(): void {
  round++;
  clearTimeout(timer);
  flush();
  runner?.terminate();
  if (runner) runner.onmessage = null;
}

async function run(): Promise<void> {
  halt();
  const started = round;
  setStatus('Compiling…', true);
  const compiled = await compiler.ask({ text: editor.text, task: tab }, () => started === round);
  if (!compiled || started !== round) return;
  const { problems, program, listing } = compiled;
  showProblems(problems);
  panel.replaceChildren(...(listing ? [textElement('pre', listing)] : []));
  output.replaceChildren();
  size.textContent = program ? `${program.wasm.length.toLocaleString('en')} bytes of Wasm` : '';
  if (!program) setStatus('Not compiled');
  else if (listing) setStatus('Compiled');
  else start(program, problems);
}

function start(program: Program, warnings: readonly Problem[]): void {
  const widget = tab === 'widget' ? widgetFrame() : undefined;
  const started = round;
  let markup = '';
  const finish = (exitCode: number, problem: Problem | undefined): void => {
    flush();
    // After an edit, the places would be those of the old text.
    if (started === round) showProblems(problem ? [problem, ...warnings] : warnings);
    if (tab === 'html') panel.replaceChildren(markupFrame(markup));
    if (widget) setStatus(problem ? 'Failed' : 'Live', true);
    else setStatus(exitCode === 0 ? 'Done' : 'Failed');
    if (!widget) runner?.terminate();
  };

  if (widget) panel.replaceChildren(widget.frame);
  runner = new Worker('run-worker.js', { type: 'module' });
  runner.onmessage = ({ data }: MessageEvent<RunReport>) => {
    if (data.kind === 'outcome') finish(data.exitCode, data.problem);
    else if (tab === 'html' && !data.isError) markup += data.text;
    else print(data.text);
  };
  runner.onerror = ({ message }) => finish(1, placelessProblem(message ?? 'the program could not be started'));
  runner.postMessage({ program, frame: widget?.port } satisfies RunRequest, widget ? [widget.port] : []);
  setStatus('Running…', true);
}

/** Output is shown in batches, since laying it out after each line would keep the page busy. */
function print(text: string): void {
  if (unprinted === '') setTimeout(flush, BATCH_MILLISECONDS);
  unprinted += text;
}

function flush(): void {
  if (unprinted !== '') output.append(unprinted);
  unprinted = '';
}

function textElement(tag: string, text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function showProblems(problems: readonly Problem[]): void {
  editor.mark(problems);
  const items = problems.map(({ severity, rendered, range }) =>
    Object.assign(textElement('pre', rendered), {
      className: severity,
      onclick: () => range && editor.goTo(range.start),
    }),
  );
  part('problems').replaceChildren(...items);
}

function select(name: string | undefined): void {
  tab = TABS.find((each) => each === name) ?? 'text';
  remember('tab', tab);
  for (const button of tabButtons) button.ariaSelected = String(button.dataset.tab === tab);
  panel.replaceChildren();
  flush();
  output.replaceChildren();
}

function open(text: string, name: string | undefined): Promise<void> {
  editor.text = text;
  select(name);
  return run();
}

/** Whether the address holds a program. The tab follows it, after `&`. */
async function openLink(): Promise<boolean> {
  const { hash } = location;
  const [fragment, name] = hash.split('&');
  try {
    const text = await programIn(fragment);
    if (text === undefined) return false;
    open(text, name);
    history.replaceState(null, '', hash);
  } catch {
    halt();
    showProblems([placelessProblem('this link is damaged, or was cut short')]);
    setStatus('Not compiled');
  }
  return true;
}

for (const button of tabButtons) {
  button.onclick = () => {
    select(button.dataset.tab);
    run();
  };
}

const menu = part<HTMLSelectElement>('examples');
menu.append(...examples.map(({ title }) => new Option(title)));
menu.onchange = () => {
  const example = examples[menu.selectedIndex - 1];
  menu.selectedIndex = 0;
  open(example.text, example.tab);
};

part('run').onclick = run;

part('stop').onclick = () => {
  halt();
  compiler.stop();
  setStatus('Stopped');
};

part('format').onclick = async () => {
  const { text } = editor;
  const formatted = await compiler.ask({ text, task: 'format' }, () => true);
  if (!formatted || text !== editor.text) return;
  if (formatted.listing === undefined) showProblems(formatted.problems);
  else if (formatted.listing !== text) editor.text = formatted.listing;
};

part('share').onclick = async () => {
  history.replaceState(null, '', `${await fragmentFor(editor.text)}&${tab}`);
  try {
    await navigator.clipboard.writeText(location.href);
    status.textContent = 'The link is copied';
  } catch {
    status.textContent = 'The link is in the address bar';
  }
};

addEventListener('hashchange', openLink);

// A program that was running at a reload may have taken the page down, so it waits for Run.
const wasRunning = recall('running');
if (!(await openLink())) open(recall('draft') ?? examples[0].text, recall('tab'));
if (wasRunning) {
  halt();
  setStatus('Stopped');
}
