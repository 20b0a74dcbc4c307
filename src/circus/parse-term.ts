/** Reads expressions, actions and processes, by precedence climbing over one grammar. */
import * as build from './build';
import { IllFormed } from './diagnostics';
import type { TokenStream } from './lexer';
import {
  builtInType,
  numberLiteral,
  readDeclaration,
  readType,
  seesDeclaration,
} from './parse-types';
import type { Scope } from './scope';
import { FUNCTIONS, INFIXES, LEVEL } from './syntax';
import { make, members, primed, type Term } from './term';
import { ANY, PROCESS, SET, seqOf } from './types';

const INFIX_BY_SYMBOL = new Map(INFIXES.map((infix) => [infix.symbol, infix]));

const KEYWORD_TERMS = new Map([
  ['Skip', build.SKIP],
  ['Stop', build.STOP],
  ['Chaos', build.CHAOS],
  ['true', build.TRUE],
  ['false', build.FALSE],
]);

/** Reads the paragraphs of a process, from after `begin` to its `end`. */
export type ProcessReader = (tokens: TokenStream, scope: Scope) => Term;

export class TermReader {
  constructor(
    private readonly tokens: TokenStream,
    private readonly scope: Scope,
    private readonly readProcess: ProcessReader,
  ) {}

  /** Reads a term whose operators bind at least as tightly as `level`. */
  term(level: number = LEVEL.binder): Term {
    const start = this.tokens.peek();
    try {
      let left = this.operand();
      for (let more = this.extend(left, level); more; more = this.extend(left, level)) left = more;
      return left;
    } catch (error) {
      if (error instanceof IllFormed) this.tokens.fail(error.message, start);
      throw error;
    }
  }

  private within(names: readonly Term[]): TermReader {
    return new TermReader(this.tokens, this.scope.with(names), this.readProcess);
  }

  private expression(): Term {
    return this.term(LEVEL.implies);
  }

  private expressionsUntil(closing: string): Term[] {
    const { tokens } = this;
    const found = tokens.sees(closing) ? [] : tokens.separated(',', () => this.expression());
    tokens.expect(closing);
    return found;
  }

  private closedBy(closing: string, term: Term): Term {
    this.tokens.expect(closing);
    return term;
  }

  /** Applies the next infix or postfix operator to `left`, if it binds tightly enough. */
  private extend(left: Term, level: number): Term | undefined {
    const { tokens } = this;
    const isEvent = left.type.kind === 'event' || (left.op === 'meta' && left.type === ANY);
    if (level <= LEVEL.prefix && isEvent && /^[.!?→]$/.test(tokens.peek().text)) {
      return this.prefix(left);
    }
    if (left.type.kind === 'record' && level < LEVEL.atom && tokens.accept('.')) {
      return make('field', [left], { name: tokens.name() });
    }
    if (left.isPattern && tokens.peek().adjacent && tokens.accept('[')) {
      const replacement = this.closedBy('/', this.operand());
      return this.closedBy(']', make('substitution', [left, replacement, this.operand()]));
    }
    if (level <= LEVEL.assign && (tokens.sees(',') || tokens.sees(':='))) {
      return this.assignment(left);
    }
    if (level <= LEVEL.parallel && tokens.accept('⟦')) return this.parallel(left);
    if (level <= LEVEL.comparison && tokens.accept('≠')) {
      return build.not(build.eq(left, this.term(LEVEL.sum)));
    }
    const infix = INFIX_BY_SYMBOL.get(tokens.peek().text);
    if (!infix || infix.level < level) return undefined;
    tokens.next();
    return make(infix.op, [left, this.term(infix.level + (infix.groupsRight ? 0 : 1))]);
  }

  /** After `.` comes an atom, so that `c.s.t` has two fields. After `!` it may select fields. */
  private prefix(event: Term): Term {
    const { tokens } = this;
    if (tokens.accept('.')) return this.prefix(build.output(event, this.term(LEVEL.atom)));
    if (tokens.accept('!')) return this.prefix(build.output(event, this.term(LEVEL.unary)));
    if (tokens.accept('?')) {
      const name = tokens.name();
      const type = event.type.kind === 'event' ? event.type.fields[0] : undefined;
      const target = type ? build.variable(name, type) : this.patternVariable(name);
      if (!target) return tokens.fail(`the channel has no field left for ${name}`);
      return this.within([target]).prefix(build.input(event, target));
    }
    tokens.expect('→');
    return build.prefix(event, this.term(LEVEL.prefix));
  }

  private patternVariable(name: string): Term | undefined {
    const known = this.scope.term(name);
    return known?.op === 'meta' ? known : undefined;
  }

  /** `x, y := e, f`, or the list in `(x, y) = (e, f)`. */
  private assignment(first: Term): Term {
    const targets = [first];
    while (this.tokens.accept(',')) targets.push(this.expression());
    if (this.tokens.sees(')')) return build.list(targets);
    this.tokens.expect(':=');
    const sources = this.tokens.separated(',', () => this.expression());
    return build.assign(build.list(targets), build.list(sources));
  }

  private parallel(left: Term): Term {
    const sets = this.tokens.separated('|', () => this.term(LEVEL.sum));
    this.tokens.expect('⟧');
    const op = left.type === PROCESS ? 'processParallel' : 'parallel';
    return make(op, [left, ...sets, this.term(LEVEL.parallel + 1)]);
  }

  private operand(): Term {
    const { tokens } = this;
    const token = tokens.next();
    switch (token.text) {
      case '(':
        return this.closedBy(')', this.term());
      case '¬':
        return build.not(this.term(LEVEL.not));
      case '#':
        return make('length', [this.term(LEVEL.unary)]);
      case '-':
        return this.negation();
      case '{':
        return this.braces();
      case '⦃':
        return build.set(this.expressionsUntil('⦄'));
      case '⟨':
        return this.display();
      case '[':
        return seesDeclaration(tokens) ? this.schema() : this.operation();
      case 'μ':
        return this.recursion();
      case 'var':
        return this.block();
      case 'if':
        return this.conditional();
      case 'Fault':
        return this.fault();
      case 'begin':
        return this.readProcess(tokens, this.scope);
    }
    const known = KEYWORD_TERMS.get(token.text) ?? numberLiteral(token.text);
    if (known) return known;
    if (token.kind === 'name' || token.text === 'ℤ') return this.named(token.text);
    tokens.position--;
    return tokens.unexpected('a term');
  }

  private negation(): Term {
    const negative = numberLiteral(`-${this.tokens.peek().text}`);
    if (!negative) return make('neg', [this.term(LEVEL.unary)]);
    this.tokens.next();
    return negative;
  }

  /** `{p}` is an assumption. A set of one boolean variable is written `{b,}`. */
  private braces(): Term {
    const { tokens } = this;
    const found: Term[] = [];
    while (!tokens.accept('}')) {
      const term = this.expression();
      if (found.length === 0 && term.type.kind === 'bool' && tokens.accept('}')) {
        return build.assume(term);
      }
      found.push(term);
      if (!tokens.sees('}')) tokens.expect(',');
    }
    return build.set(found);
  }

  /** The empty sequence names the type of its elements: `⟨⟩[T]`. */
  private display(): Term {
    const parts = this.expressionsUntil('⟩');
    if (parts[0]) return make('display', parts, { type: seqOf(parts[0].type) });
    this.tokens.expect('[');
    const type = seqOf(readType(this.tokens, this.scope));
    return this.closedBy(']', make('display', [], { type }));
  }

  /** `[x : T; y : U]` is the set of the variables that it declares. */
  private schema(): Term {
    const components = this.tokens.separated(';', () => readDeclaration(this.tokens, this.scope));
    return this.closedBy(']', build.set(components.flat()));
  }

  /** `[Δ S | p]`, or `[S' | p]` as initialisations are written. */
  private operation(): Term {
    const { tokens } = this;
    const frame = tokens.accept('Δ')
      ? this.term(LEVEL.sum)
      : this.scope.term(tokens.name().replace(/'$/, ''));
    if (frame?.type !== SET) return tokens.fail('an operation starts with a state schema');
    tokens.expect('|');
    const after = frame.isPattern ? [] : members(frame).map(primed);
    return this.closedBy(']', make('operation', [frame, this.within(after).expression()]));
  }

  private recursion(): Term {
    const name = this.tokens.name();
    const self = this.patternVariable(name) ?? make('recursionVariable', [], { name });
    this.tokens.expect('•');
    return make('recursion', [self, this.within([self]).term()]);
  }

  private block(): Term {
    const { tokens } = this;
    const pattern = this.patternVariable(tokens.peek().text);
    if (pattern) tokens.next();
    const locals = pattern ? [pattern] : readDeclaration(tokens, this.scope);
    tokens.expect('•');
    return locals.reduceRight(
      (body, local) => build.block(local, body),
      this.within(locals).term(),
    );
  }

  /**
   * `if g then e else f`, or an alternation. In an alternation of two branches, `else` is short for
   * `▯ ¬g →`.
   */
  private conditional(): Term {
    const { tokens } = this;
    const guard = this.expression();
    if (tokens.accept('then')) {
      const yes = this.closedBy('else', this.expression());
      return make('conditional', [guard, yes, this.expression()]);
    }
    tokens.expect('→');
    const first = this.term();
    if (tokens.accept('else')) return this.closedBy('fi', build.ifElse(guard, first, this.term()));
    const parts = [guard, first];
    while (tokens.accept('▯')) parts.push(this.closedBy('→', this.expression()), this.term());
    return this.closedBy('fi', make('alternation', parts));
  }

  private fault(): Term {
    const { tokens } = this;
    tokens.expect('(');
    if (tokens.peek().kind !== 'text') tokens.unexpected('a reason in quotes');
    return this.closedBy(')', build.fault(JSON.parse(tokens.next().text) as string));
  }

  private named(name: string): Term {
    const { tokens, scope } = this;
    const term = tokens.sees('⦉') ? undefined : this.longestDottedName(name);
    if (term) return term;

    const definition = scope.definition(name);
    if (definition) {
      const hasArguments = definition.parameters.length > 0 && tokens.accept('(');
      return build.call(definition, ...(hasArguments ? this.expressionsUntil(')') : []));
    }
    const recordType = scope.type(name);
    if (recordType?.kind === 'record' && tokens.accept('⦉')) {
      const fields = recordType.fields.map((field, i) => {
        if (i > 0) tokens.expect(',');
        tokens.expect(field.name);
        tokens.expect('==');
        return this.expression();
      });
      return this.closedBy('⦊', make('record', fields, { type: recordType }));
    }
    return this.application(name);
  }

  private longestDottedName(first: string): Term | undefined {
    const { tokens } = this;
    let [name, found, used] = [first, this.scope.term(first), 0];
    for (let ahead = 0; tokens.sees('.', ahead); ahead += 2) {
      name += `.${tokens.peek(ahead + 1).text}`;
      const longer = this.scope.term(name);
      if (longer) [found, used] = [longer, ahead + 2];
    }
    tokens.position += used;
    return found;
  }

  /** `T(e)` converts with wrapping, and `sat_T(e)` with clamping. */
  private application(name: string): Term {
    const { tokens } = this;
    const type = builtInType(name.replace(/^sat_/, ''));
    const conversion = name.startsWith('sat_') ? 'saturate' : 'cast';
    const op = type ? conversion : FUNCTIONS.find((known) => known === name);
    if (!op) return tokens.fail(`${name} is not declared`, tokens.peek(-1));
    tokens.expect('(');
    return make(op, this.expressionsUntil(')'), { type });
  }
}
