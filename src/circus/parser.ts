/** Reads Circus text, in ASCII or Unicode: single terms, and documents made of paragraphs. */
import * as build from './build';
import { complete, declare, define } from './definition';
import { IllFormed } from './diagnostics';
import { TokenStream } from './lexer';
import { TermReader } from './parse-term';
import { readDeclaration, readType, seesDeclaration } from './parse-types';
import { Scope } from './scope';
import { LEVEL } from './syntax';
import { members, type Definition, type Term } from './term';
import { SET, given, isValueType, recordOf } from './types';

export function parseTerm(source: string, scope: Scope = new Scope(), file = 'Circus text'): Term {
  const tokens = new TokenStream(source, file);
  const term = readTerm(tokens, scope);
  if (tokens.peek().kind !== 'end') tokens.unexpected('the end');
  return term;
}

/** Returns a scope that holds all that the document declares. */
export function parseDocument(source: string, file: string, outer?: Scope): Scope {
  const tokens = new TokenStream(source, file);
  const scope = new Scope(outer);
  while (tokens.peek().kind !== 'end') {
    const start = tokens.peek();
    try {
      readParagraph(tokens, scope);
    } catch (error) {
      if (error instanceof IllFormed) tokens.fail(error.message, start);
      throw error;
    }
  }
  return scope;
}

function readTerm(tokens: TokenStream, scope: Scope, level?: number): Term {
  return new TermReader(tokens, scope, readProcess).term(level);
}

function readParagraph(tokens: TokenStream, scope: Scope): void {
  if (tokens.accept('channel')) return readChannels(tokens, scope);
  if (tokens.accept('process')) {
    const name = tokens.name();
    tokens.expect('≙');
    scope.definitions.set(name, define(name, [], readTerm(tokens, scope)));
  } else if (tokens.sees('::=', 1)) {
    readIdentifiers(tokens, scope);
  } else {
    if (!tokens.accept('channelset')) tokens.accept('nameset');
    readAbbreviation(tokens, scope);
  }
}

/** `channel c, d : T × U` */
function readChannels(tokens: TokenStream, scope: Scope): void {
  const names = tokens.separated(',', () => tokens.name());
  const fields = tokens.accept(':') ? tokens.separated('×', () => readType(tokens, scope)) : [];
  for (const name of names) scope.terms.set(name, build.channel(name, fields));
}

/** `T ::= a | b`. A later paragraph may give the same type more identifiers. */
function readIdentifiers(tokens: TokenStream, scope: Scope): void {
  const type = given(tokens.name());
  tokens.expect('::=');
  scope.types.set(type.name, type);
  for (const name of tokens.separated('|', () => tokens.name())) {
    scope.terms.set(name, build.literal(type, name));
  }
}

/** `N == …` names a value, a set, a schema of declarations or an operation schema. */
function readAbbreviation(tokens: TokenStream, scope: Scope): Term | undefined {
  const name = tokens.name();
  tokens.expect('==');
  const body = seesSchema(tokens)
    ? readSchema(tokens, scope, name)
    : readTerm(tokens, scope, LEVEL.implies);
  if (body.type !== SET && !isValueType(body.type)) {
    scope.definitions.set(name, define(name, [], body));
    return undefined;
  }
  const named = build.constant(name, body);
  scope.terms.set(name, named);
  return named;
}

function seesSchema(tokens: TokenStream): boolean {
  if (!tokens.accept('[')) return false;
  let ahead = 0;
  while (!tokens.sees(']', ahead) && tokens.peek(ahead).kind !== 'end') ahead++;
  const found = seesDeclaration(tokens) && !tokens.sees('∪', ahead + 1);
  tokens.position--;
  return found;
}

/** A schema is both a set of state components and the type of its bindings. */
function readSchema(tokens: TokenStream, scope: Scope, name: string): Term {
  tokens.expect('[');
  const components = tokens.separated(';', () => readDeclaration(tokens, scope)).flat();
  tokens.expect(']');
  const fields = components.map((component) => ({ name: component.name, type: component.type }));
  scope.types.set(name, recordOf(name, fields));
  return build.set(components);
}

function readParameters(tokens: TokenStream, scope: Scope): Term[] {
  if (!seesDeclaration(tokens)) return [];
  const parameters = tokens.separated(';', () => readDeclaration(tokens, scope)).flat();
  tokens.expect('•');
  return parameters;
}

/** Actions may call each other in any order, so their headings are read first. */
function declareActions(tokens: TokenStream, scope: Scope): void {
  const start = tokens.position;
  while (!tokens.sees('end') && tokens.peek().kind !== 'end') {
    const { text: name } = tokens.next();
    if (!tokens.accept('≙')) continue;
    if (scope.definitions.has(name)) tokens.fail(`${name} is defined twice`);
    scope.definitions.set(name, declare(name, readParameters(tokens, scope)));
  }
  tokens.position = start;
}

/** After `begin`: schemas, `state`, actions, then `•`, the main action and `end`. */
function readProcess(tokens: TokenStream, outer: Scope): Term {
  const scope = new Scope(outer);
  let state = build.set([]);
  declareActions(tokens, scope);
  while (!tokens.accept('•')) {
    if (tokens.sees('≙', 1)) {
      readAction(tokens, scope);
    } else if (tokens.accept('state')) {
      state = readState(tokens, scope);
    } else {
      readAbbreviation(tokens, scope);
    }
  }
  const main = readTerm(tokens, scope);
  tokens.expect('end');
  return build.process(state, main);
}

function readState(tokens: TokenStream, scope: Scope): Term {
  const isDefinedHere = tokens.sees('==', 1);
  const state = isDefinedHere
    ? readAbbreviation(tokens, scope)
    : readTerm(tokens, scope, LEVEL.sum);
  if (state?.type !== SET) return tokens.fail('the state must be a schema of declarations');
  for (const component of members(state)) scope.terms.set(component.name, component);
  return state;
}

function readAction(tokens: TokenStream, scope: Scope): void {
  const definition = scope.definitions.get(tokens.name()) as Definition;
  tokens.expect('≙');
  complete(definition, readTerm(tokens, scope.with(readParameters(tokens, scope))));
}
