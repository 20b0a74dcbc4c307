/** Hands out Circus identifiers that differ from each other. */
export class Names {
  private readonly taken: Set<string>;

  constructor(reserved: readonly string[] = []) {
    this.taken = new Set(reserved);
  }

  fresh(wish: string): string {
    const base = wish.replace(/\W+/g, '_') || '_';
    let name = base;
    for (let n = 2; this.taken.has(name); n++) name = `${base}_${n}`;
    this.taken.add(name);
    return name;
  }
}

/** Names each item by its own name or, where several share that, by its qualified one. */
export function distinctNames<T extends { readonly name: string }>(
  items: readonly T[],
  qualified: (item: T) => string,
  names = new Names(),
): Map<T, string> {
  const counts = new Map<string, number>();
  for (const { name } of items) counts.set(name, (counts.get(name) ?? 0) + 1);
  const wish = (item: T): string => (counts.get(item.name) === 1 ? item.name : qualified(item));
  return new Map(items.map((item) => [item, names.fresh(wish(item))]));
}
