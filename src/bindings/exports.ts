// Which members of a library are named exports, and what the glue and the declarations call them.

import { CALL_KEY } from '../source/ast.ts';
import { bracketed, isIdentifierName, nameOrString } from './javascript.ts';

/** `default` is the file's value, and a module that exported `then` would be taken for a promise by `import()`. */
function isNamedExport(key: string): boolean {
  return key !== CALL_KEY && key !== 'default' && key !== 'then' && key.isWellFormed();
}

/** The variable that holds the member at `index`. The `$` keeps it apart from the runtime's names. */
export function memberVariable(key: string, index: number): string {
  return isIdentifierName(key) ? `$${key}` : `$${index}`;
}

/** `added` is the name under which a target exports `$$addition`. */
export function exportStatements(keys: readonly string[], added: string | undefined): string {
  if (added === 'default') return 'export default $$addition;';
  const specifiers = keys.flatMap((key, index) =>
    isNamedExport(key) && key !== added ? [`${memberVariable(key, index)} as ${nameOrString(key)}`] : [],
  );
  if (added) specifiers.push(`$$addition as ${added}`);
  return `${specifiers.length > 0 ? `export ${bracketed('{', specifiers, '}')};\n` : ''}export default $$value;`;
}
