/** The labels of states and transitions, and the scripts of MATLAB functions. */
import type { Place } from '../../circus/diagnostics';
import { unsupported } from '../findings';
import { CodeParser, type Dialect } from './parse-code';
import type { Expression, FunctionScript, StateSection, Statement } from './syntax';
import type { Signature, TransitionLabel, Trigger } from './syntax';
import { Tokens } from './tokens';

type Key = StateSection['keys'][number];

export const MATLAB: Dialect = { language: 'MATLAB', bitOperations: false };

const KEYS: ReadonlyMap<string, Key> = new Map([
  ['en', 'entry'],
  ['entry', 'entry'],
  ['du', 'during'],
  ['during', 'during'],
  ['ex', 'exit'],
  ['exit', 'exit'],
]);

const LEADING_COMMENTS = /^(?:\s|(?:%|\/\/).*|\/\*[^]*?\*\/)*/;

/** Never fails, since a chart with a broken label must still open. */
export function stateName(label: string, isFunction: boolean): string {
  const code = label.replace(LEADING_COMMENTS, '');
  const named = isFunction ? code.replace(/^[^=(]*=(?:\s|\.\.\.)*/, '') : code;
  return /^\w+/.exec(named)?.[0] ?? '?';
}

function open(text: string, dialect: Dialect, place: Place): [Tokens, CodeParser] {
  const tokens = new Tokens(text, dialect.language, place);
  tokens.skip('\n');
  return [tokens, new CodeParser(tokens, dialect)];
}

function close(tokens: Tokens): void {
  tokens.skip('\n', ';');
  if (!tokens.atEnd) tokens.unexpected('nothing more');
}

export function parseExpression(text: string, dialect: Dialect, place: Place): Expression {
  const [tokens, code] = open(text, dialect, place);
  const expression = code.expression();
  close(tokens);
  return expression;
}

function readTriggers(tokens: Tokens, code: CodeParser): Trigger[] {
  const triggers: Trigger[] = [];
  let brackets = 0;
  do {
    tokens.skip('\n');
    while (tokens.accept('(')) brackets++;
    triggers.push(code.reference());
    while (brackets > 0 && tokens.accept(')')) brackets--;
  } while (tokens.accept('||', '|'));
  if (tokens.sees('&&', '&')) unsupported(tokens.place, 'triggers joined by "&&"');
  if (brackets > 0) tokens.unexpected('")"');
  return triggers;
}

/** Data may be named `en` or `on`, so a keyword counts only if the right token follows it. */
function seesKeys(tokens: Tokens): boolean {
  for (let ahead = 0; ; ahead += 2) {
    const [word, after] = [tokens.peek(ahead).text, tokens.peek(ahead + 1)];
    if (word === 'on') return after.kind === 'name' || after.text === '(';
    if (!KEYS.has(word) && word !== 'bind') return false;
    if (after.text !== ',') return after.text === ':';
  }
}

/** `bind` says who may write or send. It runs nothing, so its section is empty. */
function readBinding(tokens: Tokens, code: CodeParser): StateSection {
  tokens.expect(':');
  const isName = (part: Statement): boolean =>
    part.kind === 'do' && part.expression.kind === 'name';
  if (!readBody(tokens, code).every(isName)) unsupported(tokens.place, 'code in a bind action');
  return { keys: [], triggers: [], statements: [] };
}

function readSection(tokens: Tokens, code: CodeParser): StateSection {
  if (tokens.accept('bind')) return readBinding(tokens, code);
  const keys: Key[] = [];
  const triggers: Trigger[] = [];
  do {
    const word = tokens.name();
    if (word === 'on') triggers.push(...readTriggers(tokens, code));
    else keys.push(KEYS.get(word) ?? unsupported(tokens.place, `the action keyword "${word}"`));
  } while (tokens.accept(','));
  if (tokens.sees('[')) unsupported(tokens.place, 'a condition on an "on" action');
  tokens.expect(':');
  return { keys, triggers, statements: readBody(tokens, code) };
}

function readBody(tokens: Tokens, code: CodeParser): Statement[] {
  const stops = (): boolean => seesKeys(tokens) || tokens.sees('{');
  const statements = code.statements(stops);
  while (tokens.sees('{')) statements.push(...readBraces(tokens, code), ...code.statements(stops));
  return statements;
}

export function parseStateLabel(label: string, dialect: Dialect, place: Place): StateSection[] {
  const [tokens, code] = open(label, dialect, place);
  if (tokens.peek().kind !== 'name') unsupported(place, 'a state with no name');
  tokens.next();
  const key = tokens.accept('/') && !tokens.sees('\n') ? 'slash' : 'unmarked';
  const sections: StateSection[] = [
    { keys: [key], triggers: [], statements: readBody(tokens, code) },
  ];
  while (!tokens.atEnd) sections.push(readSection(tokens, code));
  return sections.filter(({ statements }) => statements.length > 0);
}

function readBraces(tokens: Tokens, code: CodeParser): Statement[] {
  tokens.expect('{');
  const statements = code.statements(() => tokens.sees('}'));
  tokens.expect('}');
  return statements;
}

export function parseTransitionLabel(
  text: string,
  dialect: Dialect,
  place: Place,
): TransitionLabel {
  // Stateflow shows a question mark on an arrow that has no label, and may save it.
  const [tokens, code] = open(text.trim() === '?' ? '' : text, dialect, place);
  const hasTrigger = tokens.peek().kind === 'name' || tokens.sees('(');
  const triggers = hasTrigger ? readTriggers(tokens, code) : [];
  tokens.skip('\n');
  let condition: Expression | undefined;
  if (tokens.accept('[')) {
    condition = tokens.sees(']') ? undefined : code.expression();
    tokens.expect(']');
  }
  tokens.skip('\n');
  const conditionAction = tokens.sees('{') ? readBraces(tokens, code) : [];
  tokens.skip('\n');
  const transitionAction = tokens.accept('/') ? readBody(tokens, code) : [];
  close(tokens);
  return { triggers, condition, conditionAction, transitionAction };
}

function readNames(tokens: Tokens, closer: string): string[] {
  const names: string[] = [];
  for (; !tokens.accept(closer); tokens.skip(',')) {
    names.push(tokens.accept('~') ? '~' : tokens.name());
  }
  return names;
}

function readSignature(tokens: Tokens): Signature {
  let outputs: string[] = [];
  if (tokens.accept('[')) outputs = readNames(tokens, ']');
  else if (tokens.peek(1).text === '=') outputs = [tokens.name()];
  if (tokens.accept('=')) tokens.skip('\n');
  const name = tokens.name();
  return { name, outputs, inputs: tokens.accept('(') ? readNames(tokens, ')') : [] };
}

/** The label of a graphical function. */
export function parseSignature(label: string, dialect: Dialect, place: Place): Signature {
  const [tokens] = open(label, dialect, place);
  const signature = readSignature(tokens);
  close(tokens);
  return signature;
}

/** The main function, and then its local functions. */
export function parseFunctionScripts(script: string, place: Place): FunctionScript[] {
  const [tokens, code] = open(script, MATLAB, place);
  const functions: FunctionScript[] = [];
  do {
    if (functions.length > 0 && !tokens.sees('function')) unsupported(place, 'nested functions');
    tokens.expect('function');
    const signature = readSignature(tokens);
    functions.push({ ...signature, body: code.statements(() => tokens.sees('end', 'function')) });
    tokens.accept('end');
    tokens.skip('\n', ';');
  } while (!tokens.atEnd);
  return functions;
}
