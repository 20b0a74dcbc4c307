/** The workspace values and enumerations that are defined outside the model, as options give them. */
import { literal } from '../circus/build';
import { InputError, type Place } from '../circus/diagnostics';
import { machine, type Type } from '../circus/types';
import { clamp } from '../circus/values';
import { Translator } from './code/expressions';
import { MatlabArithmetic } from './code/matlab-arithmetic';
import type { Enumeration, Operand } from './code/numbers';
import { busOf, isConstant, memberOf, scalar, wholeConstant, type Value } from './code/values';
import type { DataOptions } from './data-options';
import { unsupported, type Findings } from './findings';
import { MATLAB, parseExpression } from './label/labels';

type Path = readonly string[];
type Lookup = (path: Path) => Value | undefined;

interface Members extends Enumeration {
  readonly type: Type;
  readonly numbers: Map<string, bigint>;
}

/** The names that follow `prefix.` in dotted keys, each once and in order. */
export function namesUnder(prefix: string, keys: Iterable<string>): string[] {
  const below = [...keys].filter((key) => key.startsWith(`${prefix}.`));
  return [...new Set(below.map((key) => key.slice(prefix.length + 1).split('.')[0] as string))];
}

export class Workspace {
  private readonly values: ReadonlyMap<string, string>;
  private readonly enumerations = new Map<string, Members>();
  private readonly inHand = new Set<string>();

  constructor(
    private readonly options: DataOptions,
    /** The enumerations that the chart's data are declared to have. */
    private readonly declared: ReadonlySet<string>,
    private readonly findings: Findings,
  ) {
    this.values = options.values ?? new Map();
  }

  /** A translator of MATLAB expressions, as Simulink evaluates them before it runs. */
  translator(place: Place, lookUp: Lookup = () => undefined): Translator {
    const rules = {
      dialect: MATLAB,
      arithmetic: new MatlabArithmetic(true),
      findings: this.findings,
    };
    const valueOf: Lookup = (path) =>
      lookUp(path) ??
      (this.isEnumeration(path[0] ?? '') ? this.member(path, place) : this.variable(path, place));
    const scratch = (): never => unsupported(place, 'a value that is not a constant');
    return new Translator(
      rules,
      { valueOf, resultOf: () => undefined, scratch, seesWorkspace: true },
      place,
    );
  }

  /** `lookUp` gives the chart's own constants. */
  evaluate(text: string, place: Place, lookUp?: Lookup): Value {
    const translator = this.translator(place, lookUp);
    const { result, hazards } = translator.effects.capture(() =>
      translator.read(parseExpression(text, MATLAB, place)),
    );
    if (hazards.length > 0 || !isConstant(result)) {
      unsupported(place, `the value ${text}, which is not a constant`);
    }
    return result;
  }

  /** A structure is given whole, or field by field. */
  variable(path: Path, place: Place): Value | undefined {
    for (let length = path.length; length > 0; length--) {
      const value = this.given(path.slice(0, length).join('.'));
      if (value) return memberOf(value, path.slice(length), place);
    }
    const name = path.join('.');
    const keys = namesUnder(name, this.values.keys());
    const fields = keys.map((key) => [key, this.variable([...path, key], place) as Value] as const);
    return keys.length > 0 ? busOf(name, new Map(fields), true) : undefined;
  }

  isEnumeration(name: string): boolean {
    return this.declared.has(name) || !!this.options.enumerations?.has(name);
  }

  /** `Color.Red`, or a bare `Red` that only one enumeration has. */
  member(path: Path, place: Place): Value | undefined {
    const name = path.at(-1) as string;
    const everyName = new Set([...this.declared, ...(this.options.enumerations?.keys() ?? [])]);
    const [owner, rival] =
      path.length > 1
        ? [path.slice(0, -1).join('.')]
        : [...everyName].filter((other) => this.membersOf(other, place).numbers.has(name));
    if (owner === undefined || rival) return undefined;
    const members = this.membersOf(owner, place);
    const { numbers, isInvented } = members;
    if (isInvented && !numbers.has(name) && this.options.forSimulation && path.length === 2) {
      numbers.set(name, BigInt(numbers.size + 1));
      this.findings.warn(
        place,
        `${owner}.${name} is given no value, so it is shown as ${numbers.size}`,
      );
    }
    const number = numbers.get(name);
    if (number !== undefined && !this.isEnumeration(owner)) {
      this.findings.warn(
        place,
        `${owner} is taken to be an enumeration, though no data has that type`,
      );
    }
    return number === undefined ? undefined : scalar(this.operandOf(members, number));
  }

  /** The value that data of the enumeration start with. */
  defaultMember(name: string, place: Place, isUsed: boolean): Operand {
    const members = this.membersOf(name, place);
    const [first] = members.isInvented ? [] : members.numbers;
    if (members.isInvented && !this.options.forSimulation) {
      unsupported(
        place,
        `the enumeration ${name}, which is defined outside the model: give each member with --set ${name}.MEMBER=VALUE`,
      );
    }
    if (isUsed && first)
      this.findings.unconfirmed(place, `the default of ${name} is its first member, ${first[0]}`);
    else if (isUsed)
      this.findings.warn(
        place,
        `the default of ${name} is not known: it is shown as 0, and equals no member`,
      );
    return this.operandOf(members, first?.[1] ?? 0n);
  }

  private operandOf(enumeration: Members, number: bigint): Operand {
    return { term: literal(enumeration.type, number), isBoolean: false, enumeration };
  }

  private membersOf(name: string, place: Place): Members {
    const known = this.enumerations.get(name);
    if (known) return known;
    const { enumerations, inheritedTypes, intBits = 32 } = this.options;
    const supplied = inheritedTypes?.get(name);
    const type =
      supplied && supplied !== 'boolean' && supplied.kind === 'machine'
        ? supplied
        : machine(true, intBits);
    const numbers = new Map(enumerations?.get(name));
    for (const key of namesUnder(name, this.values.keys())) {
      const value = this.variable([name, key], place) as Value;
      numbers.set(key, BigInt(wholeConstant(value, place, `a value for ${name}.${key}`)));
    }
    for (const [key, number] of numbers) {
      if (clamp(number, type) !== number)
        throw new InputError(place, `${name}.${key} does not fit ${type.name}`);
    }
    const members = { name, type, numbers, isInvented: numbers.size === 0 };
    this.enumerations.set(name, members);
    return members;
  }

  private given(name: string): Value | undefined {
    const text = this.values.get(name);
    if (text === undefined) return undefined;
    const place = { file: '--set', element: name };
    if (this.inHand.has(name)) throw new InputError(place, 'its value depends on itself');
    this.inHand.add(name);
    try {
      return this.evaluate(text, place);
    } finally {
      this.inHand.delete(name);
    }
  }
}
