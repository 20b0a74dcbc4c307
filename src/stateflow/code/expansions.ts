import type { Place } from '../../circus/diagnostics';
import { unsupported } from '../findings';

const MAX_COPIES = 20_000;

/** Calls, loops and flow charts are expanded in place, and nesting them multiplies the copies. */
export class Expansions {
  private copies = 0;

  spend(copies: number, place: Place): void {
    this.copies += copies;
    if (this.copies > MAX_COPIES) {
      unsupported(place, `functions and loops that expand to more than ${MAX_COPIES} pieces`);
    }
  }
}
