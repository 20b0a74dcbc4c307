/** C's types. A type with no model is `opaque`, which matters only if reached code uses it. */
import type { Place } from '../circus/diagnostics';
import { seqOf, type Type } from '../circus/types';
import type { NumberType } from './arithmetic';
import type { Syntax } from './syntax';
import type { Target } from './target';

export interface Member {
  readonly name: string;
  readonly type: CType;
  /** Where its declaration ends. */
  readonly place?: Place;
}

/** Shared by every mention of one struct, since its body and its typedef can come later. */
export interface StructShape {
  name: string | undefined;
  members: readonly Member[] | undefined;
}

export type CType = { readonly isConst?: boolean; readonly isVolatile?: boolean } & (
  | {
      readonly kind: 'number';
      /** A bit field has a type of its own width. */
      readonly type: NumberType;
      /** `boolean_T` is an ordinary integer to C. A `_Bool` turns every other value into 1. */
      readonly boolean?: 'boolean_T' | '_Bool';
      readonly enumerators?: ReadonlyMap<string, bigint>;
    }
  | { readonly kind: 'struct'; readonly shape: StructShape }
  | { readonly kind: 'array'; readonly element: CType; readonly length: number | undefined }
  | { readonly kind: 'pointer'; readonly to: CType }
  | { readonly kind: 'function'; readonly returns: CType; readonly parameters: Syntax }
  | { readonly kind: 'void' }
  | { readonly kind: 'opaque'; readonly what: string }
);

export function opaque(what: string): CType {
  return { kind: 'opaque', what };
}

export function describeType(type: CType): string {
  switch (type.kind) {
    case 'number':
      return `${type.isVolatile ? 'volatile ' : ''}${type.boolean ? 'boolean' : type.type.name}`;
    case 'array':
      return `an array of ${describeType(type.element)}`;
    case 'opaque':
      return type.what;
    default:
      return `a ${type.isVolatile ? 'volatile ' : ''}${type.kind}`;
  }
}

/** A part of a qualified struct or array has its qualifiers too. */
export function qualifiedLike(whole: CType, part: CType): CType {
  if (!whole.isConst && !whole.isVolatile) return part;
  const isConst = whole.isConst || part.isConst;
  return { ...part, isConst, isVolatile: whole.isVolatile || part.isVolatile };
}

export function isReadOnly(type: CType): boolean {
  return !!type.isConst || (type.kind === 'array' && isReadOnly(type.element));
}

/** The type of the one Circus variable that holds a value of this type, if one can. */
export function circusType(type: CType): Type | undefined {
  if (type.isVolatile) return undefined;
  if (type.kind === 'number') return type.type;
  if (type.kind !== 'array' || type.element.kind !== 'number' || !type.length) return undefined;
  return type.element.isVolatile ? undefined : seqOf(type.element.type);
}

/** Whether the two have the same layout. What a pointer member points at does not affect that. */
export function sameLayout(a: CType, b: CType): boolean {
  if (a.kind === 'number' && b.kind === 'number') {
    return a.type === b.type && (a.boolean === '_Bool') === (b.boolean === '_Bool');
  }
  if (a.kind === 'array' && b.kind === 'array') {
    return (a.length ?? b.length) === (b.length ?? a.length) && sameLayout(a.element, b.element);
  }
  if (a.kind !== 'struct' || b.kind !== 'struct') return a.kind === b.kind;
  const [left, right] = [a.shape.members, b.shape.members];
  if (a.shape === b.shape || !left || !right) return a.shape === b.shape;
  const matches = ({ name, type }: Member, i: number): boolean =>
    name === right[i]?.name && sameLayout(type, right[i].type);
  return left.length === right.length && left.every(matches);
}

/** Undefined where padding or the compiler decides. */
export function sizeOf(type: CType, target: Target): number | undefined {
  if (type.kind === 'number') return type.type.bits / target.char;
  if (type.kind !== 'array' || type.length === undefined) return undefined;
  const size = sizeOf(type.element, target);
  return size && size * type.length;
}
