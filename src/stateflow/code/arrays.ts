/** Indexing, joining and rearranging arrays. Elements are stored column by column. */
import { TRUE, numeral } from '../../circus/build';
import { make, type Term } from '../../circus/term';
import { DOUBLE, INT32, SINGLE } from '../../circus/types';
import { unsupported } from '../findings';
import { allOf, apply, convertTo, equal, negation, outside, wholeValue, zeroOf } from './numbers';
import type { Operand } from './numbers';
import type { Scalars } from './scalars';
import { countOf, describeSize, double, elementAt, isVector, matrixOf, packed } from './values';
import { sampleOf, scalar, tabulate, wholeConstant, type Matrix, type Size } from './values';

/** Some elements of an array: their positions from 0, and the size that they make up. */
export interface Selection {
  readonly size: Size;
  readonly positions: readonly Term[];
}

export type Subscript = Matrix | 'all';

/** How far each of `count` subscripts can go. The last takes in all later dimensions. */
export function extentsOf({ size }: Matrix, count: number): number[] {
  return Array.from({ length: count }, (_, i) =>
    i === count - 1 ? countOf(size.slice(i)) : (size[i] ?? 1),
  );
}

function offsetOf(index: Operand, first: number, extent: number, site: Scalars): Term {
  if (index.isBoolean && !site.isC) unsupported(site.place, 'logical indexing');
  const given = site.number(index).term;
  const term = given.type.kind === 'integer' ? convertTo(DOUBLE, given) : given;
  const bound = (value: number): Term => numeral(term.type, value);
  const last = first + extent - 1;
  let bad: Term;
  if (term.type.kind === 'machine') bad = outside(term, first, last);
  else if (site.isC) {
    const low = first > 0 ? apply('ge', term, bound(first)) : apply('gt', term, bound(first - 1));
    bad = negation(allOf([low, apply('lt', term, bound(last + 1))]));
  } else {
    const isWhole = equal(apply('floor', term), term);
    bad = negation(
      allOf([apply('ge', term, bound(first)), apply('le', term, bound(last)), isWhole]),
    );
  }
  site.faultIf(bad, 'index out of range');
  if (bad === TRUE) return numeral(INT32, 0);
  const offset = convertTo(INT32, term);
  return first === 0 ? offset : apply('sub', offset, numeral(INT32, first));
}

function linear(lower: Term, stride: number, offset: Term): Term {
  const scaled = stride === 1 ? offset : apply('mul', numeral(INT32, stride), offset);
  if (lower.value === 0n) return scaled;
  return scaled.value === 0n ? lower : apply('add', lower, scaled);
}

function selectedSize(array: Matrix, subscripts: readonly Subscript[], counts: Size): Size {
  const [only] = subscripts;
  if (subscripts.length > 1 || !only || only === 'all') return counts;
  if (!isVector(array) || !isVector(only) || array.elements.length === 1) return only.size;
  return array.size.map((extent) => (extent === 1 ? 1 : only.elements.length));
}

export function select(array: Matrix, subscripts: readonly Subscript[], site: Scalars): Selection {
  const first = site.isC ? (array.firstIndex ?? 0) : 1;
  if (site.isC && subscripts.length !== array.size.length && !isVector(array)) {
    unsupported(site.place, `${subscripts.length} subscripts for a ${describeSize(array)} array`);
  }
  const isPastFirst = (subscript: Subscript): boolean =>
    subscript !== 'all' &&
    subscript.elements.some(({ term }) => wholeValue(term) !== BigInt(first));
  if (array.elements.length === 1 && subscripts.some(isPastFirst)) {
    unsupported(site.place, 'an element of data that is a scalar, or whose size is not known');
  }

  const extents = extentsOf(array, subscripts.length);
  const offsets = subscripts.map((subscript, i) => {
    const extent = extents[i] as number;
    if (subscript === 'all') return Array.from({ length: extent }, (_, k) => numeral(INT32, k));
    return subscript.elements.map((index) => offsetOf(index, first, extent, site));
  });
  const positions = offsets.reduce(
    (lower, own, i) =>
      own.flatMap((offset) => lower.map((p) => linear(p, countOf(extents.slice(0, i)), offset))),
    [numeral(INT32, 0)],
  );
  const counts = offsets.map(({ length }) => length);
  return { size: selectedSize(array, subscripts, counts), positions };
}

export function selected(array: Matrix, { size, positions }: Selection, site: Scalars): Matrix {
  const sample = sampleOf(array, site.place);
  const at = (position: Term): Operand =>
    position.op === 'literal'
      ? elementAt(array, Number(position.value))
      : { ...sample, term: make('index', [packed(array), position]) };
  return matrixOf(size, positions.map(at));
}

/** The whole array, with `values` in place of the selected elements. */
export function replaced(array: Matrix, selection: Selection, values: Matrix, site: Scalars): Term {
  const { positions } = selection;
  if (positions.length === 0) return packed(array);
  const { elements } = site.fitted(selected(array, selection, site), values);
  const isSpeltOut = positions.length > 1 || array.elements.length === 1;
  if (isSpeltOut && positions.every(({ op }) => op === 'literal')) {
    const all = [...array.elements];
    positions.forEach(({ value }, i) => (all[Number(value)] = elements[i] as Operand));
    return packed(matrixOf(array.size, all));
  }
  return positions.reduce(
    (sofar, position, i) => make('update', [sofar, position, (elements[i] as Operand).term]),
    packed(array),
  );
}

/** An element of the type that MATLAB gives to these when they are joined. */
export function dominant(elements: readonly Operand[]): Operand {
  const numbers = elements.filter(({ isBoolean }) => !isBoolean);
  return (
    numbers.find(({ term }) => term.type.kind === 'machine') ??
    numbers.find(({ term }) => term.type === SINGLE) ??
    zeroOf(numbers.length > 0 ? DOUBLE : 'boolean')
  );
}

export function transposed(array: Matrix, site: Scalars): Matrix {
  const [rows = 1, columns = 1, pages] = array.size;
  if (pages) unsupported(site.place, 'transposition of more than two dimensions');
  return tabulate([columns, rows], site.place, (i) =>
    elementAt(array, Math.floor(i / columns) + rows * (i % columns)),
  );
}

function sideBySide(parts: readonly Matrix[], site: Scalars): Matrix {
  const filled = parts.filter(({ elements }) => elements.length > 0);
  const rows = filled[0]?.size[0] ?? 0;
  if (filled.some(({ size }) => size[0] !== rows || size.length > 2)) {
    unsupported(site.place, `joining arrays of the sizes ${parts.map(describeSize).join(', ')}`);
  }
  const elements = filled.flatMap((part) => part.elements);
  const like = dominant(elements);
  return tabulate([rows, rows && elements.length / rows], site.place, (i) =>
    site.stored(like, elements[i] as Operand),
  );
}

export function joined(rows: readonly (readonly Matrix[])[], site: Scalars): Matrix {
  const columns = rows.map((row) => transposed(sideBySide(row, site), site));
  return transposed(sideBySide(columns, site), site);
}

/** `first:step:last` */
export function rangeOfConstants(bounds: readonly Operand[], site: Scalars): Matrix {
  const [first = 0, step = 0, last = 0] = bounds.map((bound) =>
    wholeConstant(scalar(bound), site.place, 'a range'),
  );
  const like = dominant([...bounds.map((bound) => site.number(bound)), double(0)]);
  const length = step === 0 ? 0 : Math.max(0, Math.floor((last - first) / step) + 1);
  return tabulate([1, length], site.place, (i) => site.stored(like, double(first + i * step)));
}

export function product(left: Matrix, right: Matrix, site: Scalars): Matrix {
  const [[rows = 1, inner = 1], [depth, columns = 1]] = [left.size, right.size];
  if (inner !== depth || inner === 0 || left.size.length + right.size.length > 4) {
    unsupported(
      site.place,
      `the product of a ${describeSize(left)} and a ${describeSize(right)} array`,
    );
  }
  site.unconfirmed('a matrix product adds its terms from first to last');
  return tabulate([rows, columns], site.place, (i) => {
    const [row, column] = [i % rows, Math.floor(i / rows)];
    return Array.from({ length: inner }, (_, k) =>
      site.binary('*', elementAt(left, row + rows * k), elementAt(right, k + inner * column)),
    ).reduce((sum, term) => site.binary('+', sum, term));
  });
}
