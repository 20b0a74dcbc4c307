/** Random data, conditions and assignments. None of them can fault. */
import type { Random } from '../../../semantics/testing/random';
import type { DataType, Datum, Statement } from './chart';

const CONSTANTS = {
  boolean: ['0', '1'],
  uint8: ['0', '1', '2', '3', '5', '10', '100', '200', '255'],
  int16: ['0', '1', '2', '7', '-1', '-20', '300', '32767'],
  int32: ['0', '1', '2', '4', '-3', '1000', '70000', '2147483647'],
  double: ['0.0', '1.0', '0.5', '0.1', '2.5', '-1.5', '100.0'],
};

export function randomData(random: Random, saturates: boolean): Datum[] {
  // Saturating 32-bit arithmetic needs the support functions of generated code, which we do not write.
  const numbers: DataType[] = ['uint8', 'uint8', 'int16', 'double', saturates ? 'int16' : 'int32'];
  const group = (scope: Datum['scope'], stem: string, counts: number[], flags: number): Datum[] =>
    Array.from({ length: random.pick(counts) }, (_, i) => {
      const type: DataType = random.chance(flags) ? 'boolean' : random.pick(numbers);
      const initial = scope !== 'input' && random.chance(0.2) ? random.pick(CONSTANTS[type]) : 0;
      return { name: `${stem}${i + 1}`, scope, type, initial: Number(initial) };
    });
  return [
    ...group('input', 'u', [2, 2, 3], 0.4),
    ...group('output', 'y', [1, 2, 2], 0.15),
    ...group('local', 'v', [0, 0, 1], 0.15),
  ];
}

export class RandomLabels {
  constructor(
    private readonly random: Random,
    private readonly data: readonly Datum[],
    private readonly saturates: boolean,
  ) {}

  condition(): string {
    if (this.random.chance(0.8)) return this.test();
    return `(${this.test()}) ${this.random.pick(['&&', '||'])} (${this.test()})`;
  }

  assignment(): Statement {
    const target: Datum = this.random.pick(this.data.filter(({ scope }) => scope !== 'input'));
    return { target, value: this.value(target) };
  }

  /** Mostly of an input, so that most states can be reached. */
  private test(): string {
    const { random, data } = this;
    const inputs = data.filter(({ scope }) => scope === 'input');
    const { name, type }: Datum = random.pick(random.chance(0.7) ? inputs : data);
    if (type === 'boolean') return random.pick([name, name, `!${name}`]);
    const others = data.filter((other) => other.name !== name && other.type !== 'boolean');
    const bound = random.chance(0.2) ? random.pick(others)?.name : undefined;
    const comparison = random.pick(['<', '<=', '>', '>=', '>', '==', '!=']);
    return `${name} ${comparison} ${bound ?? random.pick(CONSTANTS[type])}`;
  }

  private value({ name, type }: Datum): string {
    const { random } = this;
    const constant = () => random.pick(CONSTANTS[type]);
    if (type === 'boolean') return random.chance(0.5) ? constant() : `(${this.test()})`;
    // A double that is out of range has no defined integer value.
    const readable = this.data.filter(
      (datum) => datum.type !== 'boolean' && (type === 'double' || datum.type !== 'double'),
    );
    const read = () => random.pick(readable).name;
    const sign = () => random.pick(['+', '-']);
    const small = () => random.pick(type === 'double' ? ['0.5', '2.0', '3.0'] : ['2', '3']);
    return random.weighted([
      [5, constant],
      [3, () => `${name} ${sign()} ${random.pick([type === 'double' ? '1.0' : '1', small()])}`],
      [2, read],
      [2, () => `${read()} ${sign()} ${read()}`],
      [1, () => `${read()} ${random.pick(['*', '/'])} ${small()}`],
      [0.3, () => `-${read()}`],
      [this.saturates ? 0 : 0.5, () => `${read()} * ${small()} ${sign()} ${read()}`],
    ]);
  }
}
