/** Declarations inside a function. */
import { assign, numeral, operate, sequence } from '../circus/build';
import { Unsupported } from '../circus/diagnostics';
import { make, type Term } from '../circus/term';
import { INTEGER } from '../circus/types';
import { circusType, describeType, sameLayout } from './c-types';
import { declareLinked, declaratorsOf, hasStorageClass, type Declarator } from './declarations';
import { Expressions, type Context } from './expressions';
import { withoutBraces } from './initializers';
import { locationOf, pointeeAs } from './locations';
import type { Scope } from './scope';
import { constantAt, converted, leavesOf, type Location } from './storage';
import type { Syntax } from './syntax';

/** Enters the names in `scope`, adds their variables to `locals`, and gives the initialisation. */
export function declareLocals(node: Syntax, scope: Scope, context: Context, locals: Term[]): Term {
  checkIsDeclaration(node, scope);
  const actions: Term[] = [];
  const failures: Unsupported[] = [];
  for (const declarator of declaratorsOf(node, scope)) {
    const within = new Expressions(scope, context);
    try {
      declareOne(node, declarator, within, locals);
      actions.push(within.effects.toAction());
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      scope.names.set(declarator.name, { kind: 'unmodelled', error });
      failures.push(error);
    }
  }
  if (failures.length > 0) throw new Unsupported(failures.flatMap(({ findings }) => findings));
  return sequence(actions);
}

/** The parser takes `a * f();` for a declaration, and `f(a) g();` too, which lacks a semicolon. */
function checkIsDeclaration(node: Syntax, scope: Scope): void {
  const specifier = node.field('type');
  const isNamed = specifier.type === 'type_identifier' && specifier.text !== '_Bool';
  if (
    isNamed ? scope.resolve(specifier).kind === 'type' : specifier.type !== 'macro_type_specifier'
  )
    return;
  const mayBeValid =
    node.field('declarator').firstToken.text === '*' || !scope.find(specifier.firstToken.text);
  if (mayBeValid) node.hasNoModel();
  specifier.invalid(`Syntax error: ";" is missing after "${specifier.text}".`);
}

function declareOne(
  declaration: Syntax,
  declarator: Declarator,
  within: Expressions,
  locals: Term[],
): void {
  const { name, type, node, initializer } = declarator;
  const { scope, context } = within;
  if (type.kind === 'opaque')
    node.unsupported(`${name} is ${describeType(type)}, which has no model.`);
  if (type.kind === 'function' || hasStorageClass(declaration, 'extern')) {
    return declareLinked(declaration, declarator, scope);
  }
  if (scope.names.has(name)) node.invalid(`${name} is declared twice.`);
  if (hasStorageClass(declaration, 'static')) {
    const content = initializer;
    const definition = { name, type, node, scope: scope.asItIsNow(), content, isDefinition: true };
    scope.names.set(name, { kind: 'local', location: context.storage.staticObject(definition) });
  } else if (type.kind === 'pointer') {
    if (!initializer)
      return node.unsupported(`The pointer ${name} needs its target where it is declared.`);
    scope.names.set(name, { kind: 'pointer', target: pointeeAs(type, initializer, within) });
  } else {
    const location = context.storage.localObject(name, type);
    scope.names.set(name, { kind: 'local', location });
    for (const leaf of leavesOf(location)) {
      const held = context.storage.variableAt(leaf, node);
      locals.push(held);
      const value = initializer ? initialValue(leaf, initializer, within) : ofItsLength(leaf, held);
      if (value) within.perform(assign(held, value), node);
    }
  }
}

/** A new sequence variable has any length. This gives it the array's, and leaves its contents open. */
function ofItsLength({ type }: Location, held: Term): Term | undefined {
  if (type.kind !== 'array') return undefined;
  const elements = Array.from({ length: type.length ?? 0 }, (_, i) =>
    operate('index', held, numeral(INTEGER, i)),
  );
  return make('display', elements, { type: circusType(type) });
}

function initialValue(leaf: Location, initializer: Syntax, within: Expressions): Term {
  const { object, path } = leaf;
  if (object.type.kind === 'number') {
    const value = within.value(withoutBraces(initializer));
    return converted(value, object.type, within.arithmetic, initializer);
  }
  if (object.type.kind !== 'struct' || initializer.type === 'initializer_list') {
    return constantAt(leaf, initializer, within.scope, initializer);
  }
  const source = locationOf(initializer, within);
  if (source.element || !sameLayout(source.type, object.type)) initializer.hasNoModel();
  const sourcePath = [...source.path, ...path].join();
  const part = leavesOf(source).find((other) => other.path.join() === sourcePath);
  return within.context.storage.read(part as Location, initializer);
}
