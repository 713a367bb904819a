// Reads the arguments of a widget's handlers, for std/internal/events.y.

/** The element that has the handler if it is a control, else the one that the event came from. */
function controlOf({ currentTarget, target }: Event): Partial<HTMLInputElement> {
  return (typeof (currentTarget as HTMLInputElement)?.value === 'string' ? currentTarget : target) as HTMLInputElement;
}

/** @pure */
export function eventType(event: Event): string {
  return event.type;
}

/** @pure */
export function eventValue(event: Event): string {
  const value = controlOf(event)?.value;
  return typeof value === 'string' ? value : '';
}

/** @pure */
export function eventChecked(event: Event): boolean {
  return controlOf(event)?.checked === true;
}

/** While an input method composes text, its keys are its own. @pure */
export function eventKey(event: KeyboardEvent): string {
  return typeof event.key === 'string' && !event.isComposing ? event.key : '';
}

/** What the methods of an event give. The DOM's own says less once its handlers have run. */
export interface EventDetails {
  readonly x: number;
  readonly y: number;
  readonly entries: readonly (readonly [name: string, value: string])[];
}

/** A copy that was sent to another thread, which has no DOM to ask. */
type AnyEvent = Event & Partial<MouseEvent & TouchEvent & SubmitEvent> & { readonly details?: EventDetails };

/** From the top left corner of the element that has the handler, or of the window; 0 for an event with no pointer. */
export function pointerOffset(event: AnyEvent, isAcross: boolean): number {
  if (event.details) return isAcross ? event.details.x : event.details.y;
  const { clientX, clientY } = event.changedTouches?.[0] ?? event;
  if (clientX === undefined || clientY === undefined) return 0;
  const element = event.currentTarget ?? event.target;
  const box = element instanceof Element ? Element.prototype.getBoundingClientRect.call(element) : { x: 0, y: 0 };
  return isAcross ? clientX - box.x : clientY - box.y;
}

/** `name` is such as "shiftKey". */
export function isModifierDown(event: Event, name: string): boolean {
  return Reflect.get(event, name) === true;
}

/** Of the form that the event came from, with the button that sent it. A file stands as its name. */
export function formEntries(event: AnyEvent): EventDetails['entries'] {
  if (event.details) return event.details.entries;
  const { target, submitter } = event;
  if (!(target instanceof Element)) return [];
  const owner = (target as HTMLInputElement).form;
  const form = owner instanceof HTMLFormElement ? owner : Element.prototype.closest.call(target, 'form');
  const entries = form ? [...new FormData(form as HTMLFormElement, submitter)] : [];
  return entries.map(([name, value]) => [name, typeof value === 'string' ? value : value.name]);
}

export function formEntryPart(entries: EventDetails['entries'], index: number, part: number): string {
  return entries[index][part];
}

export function preventDefault(event: Event): void {
  event.preventDefault?.();
}

/** What `html.every` passes. */
export function tickTime(now: unknown): number {
  return now as number;
}

/** What a failed `html.task` passes. */
export function jobFailure(message: unknown): string {
  return message as string;
}
