import type { Reply } from './z3-run';

/** Pairs the replies of a Z3 worker with the scripts that were sent to it, in order. */
export class Replies {
  private readonly waiting: ((reply: Reply) => void)[] = [];
  private ending: Reply | undefined;

  get isIdle(): boolean {
    return this.waiting.length === 0;
  }

  async to(send: () => void): Promise<string> {
    const reply =
      this.ending ??
      (await new Promise<Reply>((resolve) => {
        send();
        this.waiting.push(resolve);
      }));
    if ('failure' in reply) throw new Error(reply.failure);
    return reply.output;
  }

  receive(reply: Reply): void {
    // After a throw, Z3's memory cannot be trusted with another script.
    if ('failure' in reply) this.end(reply.failure);
    else this.waiting.shift()?.(reply);
  }

  end(failure: string): void {
    this.ending ??= { failure };
    for (const resolve of this.waiting.splice(0)) resolve(this.ending);
  }
}
