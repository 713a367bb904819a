// What the page, its two workers and the widget's frame say to each other.

import type { View } from '../runtime/browser/view.ts';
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

/** In a drawing, handlers, mappers and jobs are numbers. `id` names one run of a job. */
export type ToFrame =
  | { readonly kind: 'drawing'; readonly view: View }
  | { readonly kind: 'done'; readonly id: number }
  | { readonly kind: 'failed'; readonly id: number; readonly reason: string };

export type FromFrame =
  | {
      readonly kind: 'react';
      readonly handler: number;
      readonly mappers: readonly number[];
      readonly argument: unknown;
    }
  | { readonly kind: 'start'; readonly id: number; readonly job: number }
  | { readonly kind: 'drop'; readonly id: number }
  /** Nothing handles that job's failure. */
  | { readonly kind: 'report'; readonly id: number };
