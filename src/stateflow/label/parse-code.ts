/** Statements, in either action language. */
import { unsupported } from '../findings';
import { ExpressionParser, ONE } from './parse-expression';
import type { Case, Expression, Statement, Target } from './syntax';

export type { Dialect } from './parse-expression';

const KEYWORD = /^(if|for|parfor|while|switch|try|return|break|continue|persistent|global)$/;

export class CodeParser extends ExpressionParser {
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

  private statement(): Statement {
    const { tokens } = this;
    const { text: first, kind } = tokens.peek();
    if (KEYWORD.test(first)) return this.nested(() => this.control(tokens.next().text));
    if (tokens.accept('++', '--')) return this.update(this.target(), first.charAt(0), ONE);
    if (tokens.accept('[')) return this.unpacking();
    if (kind !== 'name') return { kind: 'do', expression: this.expression() };

    const start = tokens.position;
    const target = this.target();
    const { text } = tokens.peek();
    if (tokens.accept('++', '--')) return this.update(target, text.charAt(0), ONE);
    if (!tokens.accept('=', '+=', '-=', '*=', '/=', '&=', '|=', '^=')) {
      tokens.position = start;
      return { kind: 'do', expression: this.expression() };
    }
    tokens.skip('\n');
    const value = this.expression();
    if (tokens.sees('=')) unsupported(tokens.place, 'a chain of assignments');
    if (text === '=') return { kind: 'assign', target, value };
    return this.update(target, this.operator(text.charAt(0)), value);
  }

  /** After `[`. */
  private unpacking(): Statement {
    const { tokens } = this;
    const targets: (Target | undefined)[] = [];
    for (; !tokens.accept(']'); tokens.skip(',')) {
      targets.push(tokens.accept('~') ? undefined : this.target());
    }
    tokens.expect('=');
    return { kind: 'unpack', targets, value: this.expression() };
  }

  private update(target: Target, operator: string, right: Expression): Statement {
    return { kind: 'assign', target, value: { kind: 'binary', operator, left: target, right } };
  }

  /** After the keyword. */
  private control(keyword: string): Statement {
    const { tokens } = this;
    const refuse = (): never => unsupported(tokens.place, `the statement "${keyword}"`);
    if (tokens.language === 'C') refuse();
    switch (keyword) {
      case 'if':
        return this.conditional();
      case 'switch':
        return this.selection();
      case 'while':
        return { kind: keyword, test: this.expression(), body: this.untilEnd() };
      case 'for':
        return this.iteration();
      case 'break':
      case 'continue':
      case 'return':
        if (tokens.peek().kind === 'name' && !tokens.sees('end', 'else')) refuse();
        return { kind: keyword };
      case 'persistent': {
        const names: string[] = [];
        while (tokens.peek().kind === 'name') names.push(tokens.name());
        return { kind: keyword, names };
      }
      default:
        return refuse();
    }
  }

  private untilEnd(): Statement[] {
    const body = this.statements(() => this.tokens.sees('end'));
    this.tokens.expect('end');
    return body;
  }

  /** After `if` or `elseif`. */
  private conditional(): Statement {
    const { tokens } = this;
    const test = this.expression();
    const yes = this.statements(() => tokens.sees('elseif', 'else', 'end'));
    if (tokens.accept('elseif')) {
      return { kind: 'if', test, yes, no: [this.nested(() => this.conditional())] };
    }
    tokens.accept('else');
    return { kind: 'if', test, yes, no: this.untilEnd() };
  }

  private selection(): Statement {
    const { tokens } = this;
    const subject = this.expression();
    const cases: Case[] = [];
    tokens.skip(';', ',', '\n');
    while (tokens.accept('case')) {
      const values = tokens.accept('{') ? this.cell() : [this.expression()];
      cases.push({ values, body: this.statements(() => tokens.sees('case', 'otherwise', 'end')) });
    }
    if (!tokens.accept('otherwise') && !tokens.sees('end')) tokens.unexpected('"case"');
    return { kind: 'switch', subject, cases, otherwise: this.untilEnd() };
  }

  /** After `{`. */
  private cell(): Expression[] {
    const { tokens } = this;
    const values: Expression[] = [];
    for (; !tokens.accept('}'); tokens.skip(',', ';', '\n')) values.push(this.enclosed(true));
    return values;
  }

  private iteration(): Statement {
    const { tokens } = this;
    const isBracketed = tokens.accept('(');
    const name = tokens.name();
    tokens.expect('=');
    const values = this.expression();
    if (isBracketed) tokens.expect(')');
    return { kind: 'for', name, values, body: this.untilEnd() };
  }
}
