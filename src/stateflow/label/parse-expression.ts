/** Expressions, in either action language. */
import type { Language } from '../chart';
import { unsupported } from '../findings';
import type { Call, Expression, Name, Target } from './syntax';
import type { Tokens } from './tokens';

export interface Dialect {
  readonly language: Language;
  /** In a C chart: whether `&`, `|`, `^` and `~` work on bits. */
  readonly bitOperations: boolean;
}

/** Binary operators, loosest first. Power is tighter than all of these. */
const C_LEVELS = ['||', '&&', '|', 'xor', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %%'];
const MATLAB_LEVELS = ['||', '&&', '|', '&', '== != < <= > >=', ':', '+ -', '* / .* ./'];

export const ONE: Expression = { kind: 'number', text: '1' };

/** Later passes recurse over the tree, so its height is bounded here. */
const MAX_HEIGHT = 400;

export class ExpressionParser {
  private readonly levels: ReadonlyMap<string, number>;
  private height = 0;
  /** Straight inside `[ ]`, a space can end an element. */
  private isInMatrix = false;

  constructor(
    protected readonly tokens: Tokens,
    private readonly dialect: Dialect,
  ) {
    const levels = dialect.language === 'C' ? C_LEVELS : MATLAB_LEVELS;
    this.levels = new Map(levels.flatMap((row, i) => row.split(' ').map((text) => [text, i])));
  }

  expression(lowest = 0): Expression {
    const { height, tokens } = this;
    let left = this.unary();
    for (;;) {
      const operator = this.operator(tokens.peek().text);
      const level = this.levels.get(operator) ?? -1;
      if (level < lowest || tokens.peek().kind !== 'symbol' || this.seesNextElement()) break;
      tokens.next();
      tokens.skip('\n');
      this.descend();
      const right = this.expression(level + 1);
      if (operator !== ':') left = { kind: 'binary', operator, left, right };
      else if (!tokens.accept(':')) left = { kind: 'range', first: left, step: ONE, last: right };
      else left = { kind: 'range', first: left, step: right, last: this.expression(level + 1) };
    }
    this.height = height;
    return left;
  }

  /** A name, with its arguments if it has any. */
  reference(): Name | Call {
    const { tokens } = this;
    const path = [tokens.name()];
    while (tokens.accept('.')) path.push(tokens.name());
    const isApart = this.isInMatrix && tokens.peek().gap;
    if (isApart || !tokens.accept('(')) return { kind: 'name', path };
    const args: Expression[] = [];
    while (!tokens.accept(')')) {
      if (args.length > 0) tokens.expect(',');
      args.push(tokens.accept(':') ? { kind: 'all' } : this.enclosed(false));
    }
    return { kind: 'call', path, args };
  }

  /** A reference, or an element in C's notation. */
  protected target(): Target {
    const { tokens } = this;
    const reference = this.reference();
    if (tokens.language !== 'C' || reference.kind === 'call') return reference;
    const args: Expression[] = [];
    for (; tokens.accept('['); tokens.expect(']')) args.push(this.expression());
    return args.length === 0 ? reference : { kind: 'element', path: reference.path, args };
  }

  /** Counts what `parse` reads as one level deeper. */
  protected nested<T>(parse: () => T): T {
    const { height } = this;
    this.descend();
    const result = parse();
    this.height = height;
    return result;
  }

  protected operator(text: string): string {
    if (text === '^' && this.dialect.bitOperations) return 'xor';
    return text === '~=' || text === '<>' ? '!=' : text;
  }

  protected enclosed(isInMatrix: boolean): Expression {
    const outer = this.isInMatrix;
    this.isInMatrix = isInMatrix;
    const inner = this.expression();
    this.isInMatrix = outer;
    return inner;
  }

  private descend(): void {
    if (++this.height > MAX_HEIGHT) unsupported(this.tokens.place, 'code nested so deeply');
  }

  /** `[a -b]` has two elements, and `[a - b]` has one. */
  private seesNextElement(): boolean {
    const { tokens } = this;
    const { gap } = tokens.peek();
    const isSign = gap === 'space' && tokens.sees('+', '-') && !tokens.peek(1).gap;
    return this.isInMatrix && (gap === 'line' || isSign);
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
    const { tokens } = this;
    let left = this.primary();
    while (['^', '.^', "'", ".'"].includes(this.operator(tokens.peek().text))) {
      const operator = tokens.next().text;
      this.descend();
      left = operator.endsWith("'")
        ? { kind: 'unary', operator: "'", operand: left }
        : { kind: 'binary', operator, left, right: this.unary(() => this.primary()) };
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
    const isMatlab = tokens.language === 'MATLAB';
    if (isMatlab && tokens.accept('end')) return { kind: 'last' };
    if (isMatlab && tokens.accept('[')) return this.matrix();
    if (kind === 'name') return this.target();
    if (kind === 'number') return { kind, text: tokens.next().text };
    if (kind === 'text') {
      const quote = tokens.next().text.charAt(0);
      return { kind, value: text.slice(1, -1).replaceAll(quote + quote, quote) };
    }
    if (!tokens.accept('(')) tokens.unexpected('an expression');
    const inner = this.enclosed(false);
    tokens.expect(')');
    return inner;
  }

  /** After `[`. */
  private matrix(): Expression {
    const { tokens } = this;
    const rows: Expression[][] = [[]];
    while (!tokens.accept(']')) {
      if (tokens.peek().gap === 'line') rows.push([]);
      if (tokens.accept(';')) rows.push([]);
      else if (!tokens.accept(',')) rows.at(-1)?.push(this.enclosed(true));
    }
    return { kind: 'matrix', rows: rows.filter((row) => row.length > 0) };
  }
}
