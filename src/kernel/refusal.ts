/** The kernel's answer to a step that does not follow. */
export class Refusal extends Error {}

export function insist(condition: boolean, reason: string): asserts condition {
  if (!condition) throw new Refusal(reason);
}
