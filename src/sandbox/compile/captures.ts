import type { AnyNode, Identifier, Program, VariableDeclaration } from 'acorn';
import { fullAncestor } from 'acorn-walk';
import type { ScopeManager, Variable } from 'eslint-scope';
import type MagicString from 'magic-string';
import { CompileError } from './compile-error';

/**
 * Rewrites a program so that the engine can see what each function captures:
 *
 *     (x) => x * factor   becomes   $$.capture((x) => x * factor, () => [["factor", read, write]])
 *
 * No line is added or removed, so stack traces still point at the program's own lines.
 */
export function exposeCaptures(program: Program, scopes: ScopeManager, code: MagicString): void {
  new CaptureRewriter(scopes, code).rewrite(program);
}

const isOwnThis = ({ type }: AnyNode): boolean =>
  ['FunctionDeclaration', 'FunctionExpression', 'PropertyDefinition', 'StaticBlock'].includes(type);

const isMethod = (node: AnyNode, parent: AnyNode): boolean =>
  parent.type === 'MethodDefinition' ||
  (parent.type === 'Property' && parent.value === node && (parent.method || parent.kind !== 'init'));

class CaptureRewriter {
  /** Arrow functions that use the `this` around them; true for the outermost, which binds it to a variable. */
  private readonly usesThis = new Map<AnyNode, boolean>();
  private readonly unlocked = new Set<VariableDeclaration>();

  constructor(
    private readonly scopes: ScopeManager,
    private readonly code: MagicString,
  ) {}

  rewrite(program: Program): void {
    // Children come before their parents, so an outer wrapper goes around an inner one.
    fullAncestor(program, (node, _, ancestors) => {
      const parent = ancestors[ancestors.length - 2];
      switch (node.type) {
        case 'ThisExpression':
          return this.rewriteThis(node, ancestors);
        case 'ArrowFunctionExpression':
        case 'FunctionExpression':
        case 'ClassExpression':
          return isMethod(node, parent) ? undefined : this.wrap(node, [node], parent);
        case 'ObjectExpression': {
          const methods = node.properties.flatMap((field) =>
            field.type === 'Property' && isMethod(field.value, field) ? [field.value] : [],
          );
          return methods.length > 0 ? this.wrap(node, methods, parent) : undefined;
        }
        case 'FunctionDeclaration':
        case 'ClassDeclaration':
          return node.id ? this.register(node, node.id.name, ancestors) : undefined;
        case 'CallExpression':
          return this.rewriteBind(node.callee);
        default:
      }
    });
  }

  private rewriteThis(node: AnyNode, ancestors: readonly AnyNode[]): void {
    const arrows = ancestors
      .slice(ancestors.findLastIndex(isOwnThis) + 1)
      .filter(({ type }) => type === 'ArrowFunctionExpression');
    if (arrows.length === 0) return;
    arrows.forEach((arrow, depth) => this.usesThis.set(arrow, depth === 0));
    this.code.update(node.start, node.end, '$$this');
  }

  private rewriteBind(callee: AnyNode): void {
    if (
      callee.type !== 'MemberExpression' ||
      callee.computed ||
      callee.optional ||
      callee.object.type === 'Super'
    )
      return;
    if (callee.property.type !== 'Identifier' || callee.property.name !== 'bind') return;
    const dot = this.code.original.lastIndexOf('.', callee.property.start);
    this.code
      .prependRight(callee.start, '$$.bind(')
      .update(dot, dot + 1, ')')
      .update(callee.property.start, callee.end, ' ');
  }

  private wrap(node: AnyNode, functions: readonly AnyNode[], parent: AnyNode): void {
    const list = this.variableList(functions);
    if (list === '' && node.type !== 'ObjectExpression' && node.type !== 'ClassExpression') return;
    let [before, after] = ['$$.capture(', `, () => [${list}])`];
    if (this.usesThis.get(node)) [before, after] = [`(($$this) => ${before}`, `${after})(this)`];
    if (parent.type === 'NewExpression' && parent.callee === node)
      [before, after] = [`(${before}`, `${after})`];
    this.code.prependRight(node.start, before).appendLeft(node.end, after);
  }

  /** A declaration cannot be wrapped. A function is hoisted, so it is registered where its block begins. */
  private register(node: AnyNode, name: string, ancestors: readonly AnyNode[]): void {
    const call = `;$$.capture(${name}, () => [${this.variableList([node])}]);`;
    const block = ancestors.findLast(({ type }) => type === 'Program' || type === 'BlockStatement');
    if (node.type === 'ClassDeclaration' || ancestors.at(-2)?.type === 'SwitchCase')
      this.code.appendLeft(node.end, call);
    else if (block?.type === 'BlockStatement') this.code.appendLeft(block.start + 1, call);
    else this.code.prepend(call);
  }

  private variableList(functions: readonly AnyNode[]): string {
    const references = functions.flatMap((node) => this.scopes.acquire(node as never, true)?.through ?? []);
    const variables = new Set(references.flatMap(({ resolved }) => resolved ?? []));
    const entries = [...variables].flatMap((variable) => this.entry(variable, functions) ?? []);
    if (this.usesThis.has(functions[0])) entries.push(accessors('this', '$$this'));
    return entries.join(', ');
  }

  private entry(variable: Variable, functions: readonly AnyNode[]): string | undefined {
    const { name } = variable;
    const definition = variable.defs.at(0);
    // Imports are like a jar on the executors' class path: they are there already.
    if (!definition || definition.type === 'ImportBinding') return undefined;
    if (functions.includes(variable.scope.block as AnyNode)) return undefined;
    if (variable.scope.functionExpressionScope || variable.scope.type === 'class')
      return `["${name}", () => ${name}]`;
    const declaration = definition.parent as AnyNode | null | undefined;
    if (declaration?.type === 'VariableDeclaration' && declaration.kind === 'const') this.unlock(declaration);
    return accessors(name, name);
  }

  /** The engine must be able to assign to a captured constant, so `const` is enforced here instead. */
  private unlock(declaration: VariableDeclaration): void {
    if (this.unlocked.has(declaration)) return;
    this.unlocked.add(declaration);
    for (const { name, references } of this.scopes.getDeclaredVariables(declaration as never)) {
      const write = references.find((reference) => reference.isWrite() && !reference.init);
      if (write) {
        throw CompileError.at(
          write.identifier as Identifier,
          `Assignment to constant variable ${name}.`,
          'Declare it with let.',
          'TypeError',
        );
      }
    }
    this.code.update(declaration.start, declaration.start + 'const'.length, 'let');
  }
}

function accessors(label: string, name: string): string {
  return `["${label}", () => ${name}, ($$value) => { ${name} = $$value; }]`;
}
