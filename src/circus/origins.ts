import type { Place } from './diagnostics';
import type { Term } from './term';

/** Where terms come from. Equal terms are one term, so a term may have several places. */
export class Origins extends Map<Term, Place> {
  private readonly all = new Map<Term, Place[]>();

  /** As a map, it keeps the first place of each term. */
  note(term: Term, place: Place): void {
    if (!this.has(term)) this.set(term, place);
    const places = this.all.get(term) ?? [];
    this.all.set(term, places);
    places.push(place);
  }

  placesOf(term: Term): readonly Place[] {
    return this.all.get(term) ?? [];
  }
}
