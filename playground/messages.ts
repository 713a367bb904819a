// What the page, its two workers and the widget's frame say to each other.

import type { Markup } from '../runtime/host/tree.ts';
import type { Program } from '../src/bindings/run-program.ts';
import type { Diagnostic } from '../src/diagnostics/diagnostic.ts';
import { renderDiagnostic } from '../src/diagnostics/render.ts';

export const TABS = ['text', 'html', 'widget', 'ir', 'wat'] as const;
export type Tab = (typeof TABS)[number];

export interface Problem {
  readonly severity: 'error' | 'warning';
  /** For the editor's tooltip. */
  readonly message: string;
  /** As `y` prints it. */
  readonly rendered: string;
  readonly range?: { readonly start: number; readonly end: number };
}

export function problemFrom(diagnostic: Diagnostic): Problem {
  const { severity, message, hint, span } = diagnostic;
  return {
    severity,
    message: hint ? `${message}\n${hint}` : message,
    rendered: renderDiagnostic(diagnostic),
    range: span.source.origin === 'local' ? { start: span.start, end: span.end } : undefined,
  };
}

export function placelessProblem(message: string): Problem {
  return { severity: 'error', message, rendered: `error: ${message}` };
}

export interface CompileRequest {
  readonly text: string;
  readonly task: Tab | 'format';
}

export interface Compiled {
  readonly problems: readonly Problem[];
  readonly program?: Program;
  /** The IR, the WAT or the formatted text. */
  readonly listing?: string;
}

export interface RunRequest {
  readonly program: Program;
  /** For a widget: leads to its frame. */
  readonly frame?: MessagePort;
}

export type RunReport =
  | { readonly kind: 'output'; readonly text: string; readonly isError: boolean }
  /** The program has ended, or the widget has been drawn or has handled an event. */
  | { readonly kind: 'outcome'; readonly exitCode: number; readonly problem: Problem | undefined };

/** A tree whose handlers and mappers are numbers. The functions themselves stay with the program. */
export interface Drawing {
  readonly tag: string;
  readonly attributes: Map<string, unknown>;
  readonly children: (Drawing | Markup | string)[];
  readonly markup: '';
  readonly mapper: number | undefined;
}

export interface Reaction {
  readonly handler: number;
  readonly mappers: readonly number[];
  /** As much of a DOM event as runtime/host/tree.ts reads. */
  readonly event: { type: string; key: string; currentTarget: { value: string; checked: boolean } };
}
