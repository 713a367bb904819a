// The programs of the menu, each with the tab that shows it best.

import calculator from '../examples/calculator.y' with { type: 'text' };
import counter from '../examples/counter.y' with { type: 'text' };
import maze from '../examples/maze.y' with { type: 'text' };
import report from '../examples/report.y' with { type: 'text' };
import mistake from './examples/mistake.y' with { type: 'text' };
import shapes from './examples/shapes.y' with { type: 'text' };
import shopping from './examples/shopping.y' with { type: 'text' };
import timer from './examples/timer.y' with { type: 'text' };
import type { Tab } from './messages.ts';

export const examples: readonly { readonly title: string; readonly text: string; readonly tab: Tab }[] = [
  { title: 'Records', text: shapes, tab: 'text' },
  { title: 'A mistake', text: mistake, tab: 'text' },
  { title: 'Maze', text: maze, tab: 'text' },
  { title: 'Calculator', text: calculator, tab: 'text' },
  { title: 'HTML report', text: report, tab: 'html' },
  { title: 'Counter', text: counter, tab: 'widget' },
  { title: 'Shopping list', text: shopping, tab: 'widget' },
  { title: 'Timer', text: timer, tab: 'widget' },
];
