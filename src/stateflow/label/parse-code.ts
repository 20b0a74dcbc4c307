/** Expressions and statements, in either action language. */
import type { Language } from '../chart';
import { unsupported } from '../findings';
import type { Call, Expression, Name, Statement } from './syntax';
import type { Tokens } from './tokens';

export interface Dialect {
  readonly language: Language;
  /** In a C chart: whether `&`, `|`, `^` and `~` work on bits. */
  readonly bitOperations: boolean;
}

/** Binary operators, loosest first. Power is tighter than all of these. */
const C_LEVELS = ['||', '&&', '|', 'xor', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %%'];
const MATLAB_LEVELS = ['||', '&&', '|', '&', '== != < <= > >=', '+ -', '* /'];
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['~=', '!='],
  ['<>', '!='],
  ['.*', '*'],
  ['./', '/'],
  ['.^', '^'],
]);
const UNMODELLED_KEYWORDS = 'for parfor while switch try return break continue persistent global';
const ONE: Expression = { kind: 'number', text: '1' };

/** Later passes recurse over the tree, so its height is bounded here. */
const MAX_HEIGHT = 400;

export class CodeParser {
  private readonly levels: ReadonlyMap<string, number>;
  private height = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly dialect: Dialect,
  ) {
    const levels = dialect.language === 'C' ? C_LEVELS : MATLAB_LEVELS;
    this.levels = new Map(levels.flatMap((row, i) => row.split(' ').map((text) => [text, i])));
  }

  expression(lowest = 0): Expression {
    const { height } = this;
    let left = this.unary();
    for (;;) {
      const operator = this.operator(this.tokens.peek().text);
      const level = this.levels.get(operator) ?? -1;
      if (level < lowest || this.tokens.peek().kind !== 'symbol') break;
      this.tokens.next();
      this.tokens.skip('\n');
      this.descend();
      left = { kind: 'binary', operator, left, right: this.expression(level + 1) };
    }
    this.height = height;
    return left;
  }

  /** A name, with its arguments if it has any. */
  reference(): Name | Call {
    const { tokens } = this;
    const path = [tokens.name()];
    while (tokens.accept('.')) path.push(tokens.name());
    if (!tokens.accept('(')) return { kind: 'name', path };
    const args: Expression[] = [];
    while (!tokens.accept(')')) {
      if (args.length > 0) tokens.expect(',');
      args.push(this.expression());
    }
    return { kind: 'call', path, args };
  }

  /** Reads statements until the label ends or `stops` holds at the start of one. */
  statements(stops: () => boolean): Statement[] {
    const { tokens } = this;
    const statements: Statement[] = [];
    for (tokens.skip(';', ',', '\n'); !tokens.atEnd && !stops(); tokens.skip(';', ',', '\n')) {
      statements.push(this.statement());
      const isEnded = tokens.atEnd || tokens.sees(';', ',', '\n') || stops();
      if (!isEnded) tokens.unexpected('the end of the statement');
    }
    return statements;
  }

  private descend(): void {
    if (++this.height > MAX_HEIGHT) unsupported(this.tokens.place, 'code nested so deeply');
  }

  private operator(text: string): string {
    if (text === '^' && this.dialect.bitOperations) return 'xor';
    return SYNONYMS.get(text) ?? text;
  }

  private unary(operand = (): Expression => this.power()): Expression {
    const { tokens } = this;
    this.descend();
    if (tokens.language === 'C' && tokens.sees('&', '*')) unsupported(tokens.place, 'pointers');
    this.refuseIncrement();
    if (!tokens.sees('-', '+', '!', '~')) return operand();
    const { text } = tokens.next();
    const operator = text === '~' && !this.dialect.bitOperations ? '!' : text;
    return { kind: 'unary', operator, operand: this.unary(operand) };
  }

  private power(): Expression {
    let left = this.primary();
    while (this.operator(this.tokens.peek().text) === '^') {
      this.tokens.next();
      left = { kind: 'binary', operator: '^', left, right: this.unary(() => this.primary()) };
    }
    this.refuseIncrement();
    return left;
  }

  private refuseIncrement(): void {
    const { tokens } = this;
    if (tokens.sees('++', '--')) unsupported(tokens.place, '"++" or "--" inside an expression');
  }

  private primary(): Expression {
    const { tokens } = this;
    const { kind, text } = tokens.peek();
    if (kind === 'name') return this.reference();
    if (kind === 'number') return { kind, text: tokens.next().text };
    if (kind === 'text') {
      const quote = tokens.next().text.charAt(0);
      return { kind, value: text.slice(1, -1).replaceAll(quote + quote, quote) };
    }
    if (!tokens.accept('(')) tokens.unexpected('an expression');
    const inner = this.expression();
    tokens.expect(')');
    return inner;
  }

  private statement(): Statement {
    const { tokens } = this;
    const { text: first, kind } = tokens.peek();
    if (tokens.language === 'MATLAB' && tokens.accept('if')) return this.conditional();
    if (UNMODELLED_KEYWORDS.split(' ').includes(first) || first === 'if') {
      unsupported(tokens.place, `the statement "${first}"`);
    }
    if (tokens.accept('++', '--')) return this.update(this.reference(), first.charAt(0), ONE);
    if (tokens.accept('[')) return this.unpacking();
    if (kind !== 'name') return { kind: 'do', expression: this.expression() };

    const start = tokens.position;
    const target = this.reference();
    const { text } = tokens.peek();
    if (tokens.accept('++', '--')) return this.update(target, text.charAt(0), ONE);
    if (!tokens.accept('=', '+=', '-=', '*=', '/=', '&=', '|=', '^=')) {
      tokens.position = start;
      return { kind: 'do', expression: this.expression() };
    }
    tokens.skip('\n');
    const value = this.expression();
    if (tokens.sees('=')) unsupported(tokens.place, 'a chain of assignments');
    if (text === '=') return { kind: 'assign', target: this.target(target), value };
    return this.update(target, this.operator(text.charAt(0)), value);
  }

  /** After `[`. */
  private unpacking(): Statement {
    const { tokens } = this;
    const targets: Name[] = [];
    for (; !tokens.accept(']'); tokens.skip(',')) {
      if (tokens.peek().kind !== 'name') unsupported(tokens.place, 'arrays and ignored results');
      targets.push(this.target(this.reference()));
    }
    tokens.expect('=');
    return { kind: 'unpack', targets, value: this.expression() };
  }

  private target(reference: Name | Call): Name {
    if (reference.kind === 'name') return reference;
    return unsupported(this.tokens.place, `arrays (an element of ${reference.path.join('.')})`);
  }

  private update(reference: Name | Call, operator: string, right: Expression): Statement {
    const target = this.target(reference);
    return { kind: 'assign', target, value: { kind: 'binary', operator, left: target, right } };
  }

  /** After `if` or `elseif`. */
  private conditional(): Statement {
    const { tokens, height } = this;
    this.descend();
    const test = this.expression();
    const yes = this.statements(() => tokens.sees('elseif', 'else', 'end'));
    let no: Statement[] = [];
    if (tokens.accept('elseif')) {
      no = [this.conditional()];
    } else {
      if (tokens.accept('else')) no = this.statements(() => tokens.sees('end'));
      tokens.expect('end');
    }
    this.height = height;
    return { kind: 'if', test, yes, no };
  }
}
