/** Charts whose states print `+A` on entry, `=A` during and `-A` on exit. */
import { ChartBuilder, type StateSpec } from './chart-builder';

export function say(word: string): string {
  return `disp("${word}");`;
}

/** It has the inputs `a` and `b`, the local `n`, and the events `E` and `F`. */
export class TalkingChart extends ChartBuilder {
  constructor({ parallel = false } = {}) {
    const data = { inputs: { a: 'double', b: 'double' }, locals: { n: 'double' } };
    super('Talking', { language: 'MATLAB', events: ['E', 'F'], parallel, ...data });
  }

  /** The given actions run after the state has printed its mark. */
  override state(key: string, { en = '', du = '', ex = '', ...spec }: StateSpec = {}): this {
    const marked = { en: say(`+${key}`) + en, du: say(`=${key}`) + du, ex: say(`-${key}`) + ex };
    return super.state(key, { ...marked, ...spec });
  }

  /** A state with a default transition to it. */
  first(key: string, spec: StateSpec = {}): this {
    return this.state(key, spec).transition(null, key);
  }
}
