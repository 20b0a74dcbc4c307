/** What has to happen before an expression has its value: tests for faults, and calls. */
import { FALSE } from '../../circus/build';
import type { Term } from '../../circus/term';
import { unlessFaulty, type Hazard, type Step } from './steps';

export interface Captured<T> {
  readonly result: T;
  readonly steps: readonly Step[];
  /** They are tested after the steps. */
  readonly hazards: readonly Hazard[];
}

export class Effects {
  private steps: Step[] = [];
  private hazards: Hazard[] = [];

  get count(): number {
    return this.steps.length;
  }

  get hazardCount(): number {
    return this.hazards.length;
  }

  since(count: number): readonly Step[] {
    return this.steps.slice(count);
  }

  faultIf(bad: Term, reason: string): void {
    if (bad !== FALSE && !this.hazards.some((known) => known.bad === bad)) {
      this.hazards.push({ bad, reason });
    }
  }

  /** The steps run unless a hazard noted so far makes them a fault. */
  perform(steps: readonly Step[]): void {
    for (const step of unlessFaulty(this.hazards, steps)) this.steps.push(step);
    this.hazards = [];
  }

  /** Keeps apart the effects of `work`. */
  capture<T>(work: () => T): Captured<T> {
    const outer = { steps: this.steps, hazards: this.hazards };
    [this.steps, this.hazards] = [[], []];
    try {
      const result = work();
      return { result, steps: this.steps, hazards: this.hazards };
    } finally {
      [this.steps, this.hazards] = [outer.steps, outer.hazards];
    }
  }

  /** The effects of `work`, as steps. */
  record(work: () => void): readonly Step[] {
    const { steps, hazards } = this.capture(work);
    return [...steps, ...unlessFaulty(hazards, [])];
  }
}
