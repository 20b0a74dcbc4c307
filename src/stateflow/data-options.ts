/** What a chart needs to know that is not in its file: it comes from the user, or from the C. */
import type { DataType } from './code/numbers';

export interface DataOptions {
  /**
   * By data name: see `inheritedData`. What is not given is `double`. The fields of a bus have
   * dotted names, in order, that begin with the name of the data or of its bus type: `gear.locked`.
   * The name of an enumeration gives the integer type that holds it, which is otherwise `int`.
   */
  readonly inheritedTypes?: ReadonlyMap<string, DataType>;
  /** Under the same names: the dimensions of what has an inherited size, or is a field. */
  readonly inheritedSizes?: ReadonlyMap<string, readonly number[]>;
  /**
   * MATLAB expressions for parameters and other workspace variables, such as `K` or `gains.p`,
   * and for the members of enumerations, such as `Color.Red`.
   */
  readonly values?: ReadonlyMap<string, string>;
  /** The members of each enumeration, with the default one first. `values` overrides them. */
  readonly enumerations?: ReadonlyMap<string, ReadonlyMap<string, bigint>>;
  /** The width of the target's `int`, to which C charts promote. 32 if not given. */
  readonly intBits?: number;
  /** Also models printing, and enumerations whose members have no given values. */
  readonly forSimulation?: boolean;
}
