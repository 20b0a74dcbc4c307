import { describe, expect, it } from 'vitest';
import { FunctionChart, array, matlab } from '../stateflow/testing/function-chart';
import { finish, prove, writtenProblem } from './testing/prove';

const PORTS = { inputs: { a: 'int32' }, outputs: { y: 'int32' } };
const LOCALS = { x: 'int32', r: 'int32' };

const program = (declarations: string, step: string) => `
typedef struct { int32_T a; } ExtU_Code_T;
typedef struct { int32_T y; } ExtY_Code_T;
ExtU_Code_T Code_U;
ExtY_Code_T Code_Y;
${declarations}
void Code_initialize(void) {}
void Code_step(void) { ${step} }
`;

describe.each([
  {
    name: 'a graphical function',
    chart: new FunctionChart('{y = f(a) + 1}', PORTS).flow(
      'r = f(x)',
      [
        [null, 'j'],
        ['j', 'k', '[x > 0]{r = x}'],
        ['j', 'k', '{r = 0}'],
      ],
      LOCALS,
    ),
    code: program(
      'static int32_T f(int32_T x) { return x > 0 ? x : 0; }',
      'Code_Y.y = f(Code_U.a) + 1;',
    ),
    slip: ['x > 0', 'x > 1'],
  },
  {
    name: 'a loop in a function',
    chart: new FunctionChart('{y = f(a)}', PORTS).flow(
      'r = f(x)',
      [
        [null, 'j', '{r = 0}'],
        ['j', 'j', '[x > 0 && x < 50]{r = r + x; x = x - 1}'],
        ['j', 'k'],
      ],
      LOCALS,
    ),
    code: program(
      'static int32_T f(int32_T n) { int32_T sum = 0; while (n > 0 && n < 50) { sum += n; n--; } return sum; }',
      'Code_Y.y = f(Code_U.a);',
    ),
    slip: ['n > 0', 'n > 1'],
  },
  {
    name: 'a side effect in a condition',
    chart: new FunctionChart('[f(a) > 3]{y = 1}', PORTS).flow(
      'r = f(x)',
      [[null, 'j', '{y = y + 2; r = x + y}']],
      LOCALS,
    ),
    code: program(
      'static int32_T f(int32_T x) { Code_Y.y += 2; return x + Code_Y.y; }',
      'if (f(Code_U.a) > 3) Code_Y.y = 1;',
    ),
    slip: ['if (f(', 'if (Code_U.a > 0 && f('],
  },
  {
    name: 'an array',
    chart: new FunctionChart('[a >= 0 && a < 3]{y = v[a]; v[a] = y + 1}', {
      ...PORTS,
      locals: { v: array('int32', '3') },
    }),
    code: program(
      'typedef struct { int32_T v[3]; } DW_Code_T; DW_Code_T Code_DW;',
      'if (Code_U.a >= 0 && Code_U.a < 3) { Code_Y.y = Code_DW.v[Code_U.a]; Code_DW.v[Code_U.a] = Code_Y.y + 1; }',
    ),
    slip: ['= Code_DW.v[Code_U.a]', '= Code_DW.v[0]'],
  },
  {
    name: 'a switch',
    chart: matlab('switch a\ncase 1, y = 5;\ncase {2, 3}, y = 6;\nend', PORTS),
    code: program(
      '',
      'switch (Code_U.a) { case 1: Code_Y.y = 5; break; case 2: case 3: Code_Y.y = 6; }',
    ),
    slip: ['break;', ''],
  },
])('a chart with $name', ({ chart, code, slip: [right = '', wrong = ''] }) => {
  it('is proved against its code', async () => {
    const session = await prove(writtenProblem(chart, code));
    expect(session.report().verdict).toBe('proved');
  });

  it('is refuted against code with a slip', async () => {
    const session = await prove(writtenProblem(chart, code.replace(right, wrong)));
    await finish(session.conclude());
    expect(session.report().verdict).toBe('refuted');
  });
});
