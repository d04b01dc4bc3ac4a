import type { AnyNode, Identifier, Program } from 'acorn';
import { fullAncestor } from 'acorn-walk';
import type { ScopeManager } from 'eslint-scope';
import type MagicString from 'magic-string';
import { CompileError } from './compile-error';

/**
 * Finds the globals that a program uses, and makes every other undeclared name throw when it is reached.
 * Compiled code thereby never looks anything up in a global scope.
 */
export function bindNames(
  program: Program,
  scopes: ScopeManager,
  code: MagicString,
  globals: ReadonlySet<string>,
): string[] {
  for (const { name, identifiers } of scopes.scopes.flatMap((scope) => scope.variables)) {
    if (name.startsWith('$$') || name === 'exports' || name === 'require') {
      throw CompileError.at(identifiers[0] as Identifier, `The name ${name} is reserved. Choose another.`);
    }
  }
  const used = new Set<string>();
  const missing = new Set<AnyNode>();
  for (const { identifier } of scopes.globalScope?.through ?? []) {
    if (globals.has(identifier.name)) used.add(identifier.name);
    else missing.add(identifier as Identifier);
  }

  const shorthands = new Set<number>();
  const tested = new Set<AnyNode>();
  fullAncestor(program, (node) => {
    if (node.type === 'UnaryExpression' && node.operator === 'typeof') tested.add(node.argument);
    if (node.type === 'ObjectExpression' || node.type === 'ObjectPattern') {
      for (const field of node.properties)
        if (field.type === 'Property' && field.shorthand) shorthands.add(field.start);
    }
  });
  for (const node of missing as Set<Identifier>) {
    const label = shorthands.has(node.start) ? `${node.name}: ` : '';
    code.update(node.start, node.end, tested.has(node) ? 'void 0' : `${label}$$.missing.${node.name}`);
  }
  return [...used];
}
