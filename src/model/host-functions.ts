// The functions that a module imports from its glue: those of runtime/host/, and constructors of objects.

import { type HostSignature, type HostType, hostSignatures } from '../generated/host-signatures.ts';
import { required } from '../support/collections.ts';

export interface ObjectConstructor {
  /** It takes the pinned record first. */
  readonly isPinned: boolean;
  readonly fields: readonly (readonly [key: string, type: HostType])[];
}

const TYPES: readonly HostType[] = ['number', 'string', 'boolean', 'extern'];

/** The name says all that the glue needs to write the function. */
export function constructorName({ isPinned, fields }: ObjectConstructor): string {
  return JSON.stringify([
    (isPinned ? '*' : '') + fields.map(([, type]) => type[0]).join(''),
    ...fields.map(([key]) => key),
  ]);
}

export function constructorNamed(name: string): ObjectConstructor | undefined {
  if (!name.startsWith('[')) return undefined;
  const [code, ...keys]: string[] = JSON.parse(name);
  const isPinned = code.startsWith('*');
  const typeAt = (index: number): HostType =>
    TYPES.find(([first]) => first === code[index + Number(isPinned)]) ?? 'extern';
  return { isPinned, fields: keys.map((key, index) => [key, typeAt(index)]) };
}

export function hostFunction(name: string): HostSignature {
  const made = constructorNamed(name);
  if (!made) return required(hostSignatures[name], `host function ${name}`);
  const parameters = made.fields.map(([, type]) => type);
  return {
    parameters: made.isPinned ? ['extern', ...parameters] : parameters,
    result: 'extern',
    pure: false,
    isContained: false,
    isObservable: false,
  };
}
