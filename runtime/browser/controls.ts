// Keeps the `value`, `checked` and `selected` of form controls as the view has them, without fighting the user.
//
// What the user enters is an *entry* until the handlers have had their turn, and no redraw takes an entry back. A tick
// sends `click`, `input` and `change`; typing sends `input`, and `change` and `blur` much later. Any of these can redraw.

import { contentWithValue, isContentValue, isControlState } from '../host/html.ts';
import { handlerOf, isShown, type Page, type Shown } from './shown.ts';

type Control = HTMLInputElement;
type Property = 'value' | 'checked' | 'selected';

interface Binding {
  readonly shown: Shown;
  wanted: string | boolean;
  /** The view has changed it since the last drawing. */
  isChanged: boolean;
  /** The view no longer has it, so it is written one last time. */
  isLast: boolean;
}

interface Controls {
  readonly bindings: Record<Property, Map<Control, Binding>>;
  /** Whether a handler has seen each. */
  readonly entries: Map<Control, boolean>;
  /** Where an input method is at work, which a write would cut short. */
  composing?: Control;
}

const controlsOfPages = new WeakMap<Page, Controls>();

/** Gives whether this attribute is a control's state. That is written last, as it depends on the type and the options. */
export function bindControl(shown: Shown, name: string, value: unknown): boolean {
  const control = shown.nodes[0] as Control;
  if (!isControlState(control.localName, name)) return false;
  const property = name.toLowerCase() as Property;
  const bindings = (controlsOfPages.get(shown.page) ?? watchControls(shown.page)).bindings[property];
  const isLast = value === undefined || (property === 'value' && value === false);
  const wanted = property === 'value' ? (typeof value === 'string' ? value : '') : !isLast && value !== false;
  if (!isLast || bindings.has(control)) bindings.set(control, { shown, wanted, isChanged: true, isLast });
  return true;
}

/** The markup inside a control whose markup has this attribute there. Nothing for any other attribute. */
export function controlContent(tag: string, name: string, value: unknown, content: string): string | undefined {
  if (!isContentValue(tag, name)) return undefined;
  return contentWithValue(tag, content, value === true ? '' : (value as string));
}

function watchControls(page: Page): Controls {
  const controls: Controls = {
    bindings: { selected: new Map(), checked: new Map(), value: new Map() },
    entries: new Map(),
  };
  const { entries } = controls;
  const listen = (type: string, isEarly: boolean, listener: (control: Control, type: string) => void): void =>
    addEventListener.call(page.element, type, ({ target }) => listener(target as Control, type), isEarly);

  function settle(control: Control, type: string): void {
    if (entries.get(control) && !awaitsHandler(controls, control, type)) entries.delete(control);
    writeAll(controls);
  }

  listen('input', true, (control) => isTickable(control) || entries.set(control, false));
  listen('click', true, (control) => {
    if (!isTickable(control)) return;
    entries.set(control, false);
    // A click that is prevented is undone after its handlers, and sends no `change`.
    setTimeout(settle, 0, control, 'change');
  });
  // An event that a drawing fired reaches its handlers only after that drawing.
  for (const type of ['input', 'change', 'focusout'])
    listen(type, false, (control) => queueMicrotask(() => settle(control, type)));
  listen('compositionstart', true, (control) => {
    controls.composing = control;
  });
  listen('compositionend', false, (control) => {
    controls.composing = undefined;
    settle(control, 'input');
  });
  const outermost = Element.prototype.closest.call(page.element, 'form') ?? page.element;
  addEventListener.call(outermost, 'reset', ({ target }) => prepareReset(controls, target));

  page.watchers.add((source, argument) => {
    const event = argument instanceof Event ? argument : undefined;
    if (event && entries.has(event.target as Control)) noteHandler(entries, source, event);
    if (event) dropUnheard(entries, event);
    writeAll(controls, event);
  });
  controlsOfPages.set(page, controls);
  return controls;
}

function isTickable({ type }: Control): boolean {
  return type === 'checkbox' || type === 'radio';
}

/** For the others, `change` follows `input` at once. */
function changesLater(control: Control): boolean {
  return !isTickable(control) && control.localName !== 'select';
}

function noteHandler(entries: Controls['entries'], source: Shown | undefined, { target, type }: Event): void {
  const control = target as Control;
  const isOwn = source?.nodes[0] === control;
  if (isOwn && (type === 'change' || (type === 'input' && changesLater(control)))) entries.delete(control);
  else if (isOwn || type === 'input' || type === 'change' || (type === 'click' && isTickable(control)))
    entries.set(control, true);
}

/** An entry that no handler hears lasts until its form is sent, or the user has left it and clicks something else. */
function dropUnheard(entries: Controls['entries'], { target, type }: Event): void {
  for (const [control, isSeen] of entries) {
    const isLeft = type === 'click' && !isSeen && control !== target && !control.matches(':focus');
    if (isLeft || (type === 'submit' && control.form === target)) entries.delete(control);
  }
}

/** Whether a handler that may store the entry is still to come after an event of this type. */
function awaitsHandler({ bindings }: Controls, control: Control, type: string): boolean {
  if (type === 'input' && !changesLater(control)) return true;
  const shown = (bindings.value.get(control) ?? bindings.checked.get(control))?.shown;
  if (!shown || type === 'focusout') return false;
  const handles = (at: Shown, ...types: string[]): boolean =>
    types.some((each) => handlerOf(at, `on${each}`) !== false);
  if (handles(shown, 'blur', 'focusout')) return true;
  // A date or a time sends `change` while its key is still down.
  if (type === 'change') return changesLater(control) && handles(shown, 'keyup');
  for (let at: Shown | undefined = shown; at; at = at.parent) if (handles(at, 'change', 'focusout')) return true;
  return handles(shown, 'keydown', 'keypress', 'keyup');
}

/** `event` is the one whose handler led to this drawing. */
function writeAll(controls: Controls, event?: Event): void {
  for (const control of controls.entries.keys()) if (!control.isConnected) controls.entries.delete(control);
  for (const [property, bindings] of Object.entries(controls.bindings)) {
    for (const [control, binding] of bindings) {
      const isLive = isShown(binding.shown);
      const differs = Reflect.get(control, property) !== binding.wanted || (binding.isChanged && isHalfTyped(control));
      if (isLive && differs) write(controls, control, property, binding, event);
      binding.isChanged = false;
      if (!isLive || binding.isLast) bindings.delete(control);
    }
  }
}

function write(controls: Controls, control: Control, property: string, binding: Binding, event?: Event): void {
  const { wanted, isChanged } = binding;
  const owner = (property === 'selected' && control.closest<Control>('select')) || control;
  const isFocused = owner.matches(':focus');
  // A new value wins over an entry, unless a timer or a task brings it while the user is at work.
  const isOrdered = isChanged && (event !== undefined || !isFocused);
  if (control === controls.composing || (!isOrdered && hasEntry(controls, owner))) return;
  if (typeof wanted === 'string') {
    const isTyping = event?.type === 'input' && event.target === control;
    if (isHalfTyped(control) && (isTyping || !isOrdered)) return;
    if (control.type === 'number') {
      const isCleared = control.value === '' && isFocused && (isTyping || !isChanged);
      if (isCleared || Number.parseFloat(wanted) === control.valueAsNumber) return;
    }
    setText(control, wanted);
  } else Reflect.set(control, property, wanted);
  controls.entries.delete(owner);
}

/** A radio button's entry unticks the others of its name. */
function hasEntry({ entries }: Controls, control: Control): boolean {
  if (control.type !== 'radio') return entries.has(control);
  return [...entries.keys()].some(({ type, name }) => type === 'radio' && name === control.name);
}

/** Such as "-" for a number, or a date with no year. The control's `value` is then empty. */
function isHalfTyped({ validity }: Control): boolean {
  return validity?.badInput;
}

/** Text that is replaced keeps its caret at the same distance from the end. */
function setText(control: Control, text: string): void {
  const { value, selectionStart, selectionEnd } = control;
  if (control.type === 'file' && text) return;
  control.value = text;
  const moved = (place: number): number => Math.max(0, place + text.length - value.length);
  if (selectionStart != null && selectionEnd != null && control.matches(':focus'))
    control.setSelectionRange(moved(selectionStart), moved(selectionEnd));
}

/** A reset gives each control its default, so that is made what the view has. Done sooner, it would disturb typing. */
function prepareReset({ bindings, entries }: Controls, form: unknown): void {
  for (const control of entries.keys()) if (control.form === form) entries.delete(control);
  for (const [option, { wanted }] of bindings.selected) option.toggleAttribute('selected', wanted as boolean);
  for (const [control, { wanted }] of bindings.checked) if (control.form === form) control.defaultChecked = !!wanted;
  for (const [control, { wanted }] of bindings.value) {
    if (control.form !== form) continue;
    if (!(control instanceof HTMLSelectElement)) control.defaultValue = wanted as string;
    else for (const option of control.options) option.defaultSelected = option.value === wanted;
  }
}
