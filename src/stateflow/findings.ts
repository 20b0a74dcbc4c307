/** Gathers what a chart needs that has no model, so that the user hears of all of it at once. */
import { Unsupported, describeFinding, type Finding, type Place } from '../circus/diagnostics';

export function unsupported(place: Place, message: string): never {
  throw new Unsupported([{ place, message }]);
}

export class Findings {
  private readonly missing = new Map<string, Finding>();
  /** Each warning is given once, at the first place that earns it. */
  private readonly cautions = new Map<string, Finding>();

  isInDoubt = false;

  get warnings(): string[] {
    return [...this.cautions.values()].map(describeFinding);
  }

  unsupported(place: Place, message: string): void {
    this.missing.set(describeFinding({ place, message }), { place, message });
  }

  warn(place: Place, message: string): void {
    if (!this.cautions.has(message)) this.cautions.set(message, { place, message });
  }

  /** Warns of a reading so doubtful that a difference from the C would not show a fault in the C. */
  doubt(place: Place, message: string): void {
    this.isInDoubt = true;
    this.warn(place, message);
  }

  /** Says that the result leans on a rule that no source confirms. */
  unconfirmed(place: Place, rule: string): void {
    this.warn(place, `unconfirmed rule: ${rule}`);
  }

  /** Runs `work`. If that meets something unsupported, notes it and returns nothing. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      for (const { place, message } of error.findings) this.unsupported(place, message);
      return undefined;
    }
  }

  throwIfUnsupported(): void {
    if (this.missing.size > 0) throw new Unsupported([...this.missing.values()]);
  }
}
