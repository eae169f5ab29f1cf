import { Outcome } from './outcome.js';

/** The failures of all sessions that nobody has seen yet. */
const unseen = new Set<Outcome<unknown>>();

/** When no action follows a failed command, the end of the process is the last chance to tell of it. */
function reportUnseen(): void {
  for (const { observed, failure } of unseen) {
    if (observed) continue;
    console.error('A Firesteel command that nobody awaited has failed.', failure?.error);
    process.exitCode ||= 1;
  }
  unseen.clear();
}

/** Orders a session's work: commands run alone and in call order, and look-ups run between them. */
export class CommandQueue {
  private lastCommand: Promise<unknown> = Promise.resolve();
  private readonly lookUps = new Set<Promise<unknown>>();
  private readonly failures: Outcome<unknown>[] = [];

  /** A command that is awaited is an action too: an earlier failure that nobody saw fails it before it starts. */
  command<Result>(atTurn: () => void, work: () => Promise<Result> | Result): Outcome<Result> {
    const turn = Promise.allSettled([this.lastCommand, ...this.lookUps]);
    const outcome = new Outcome<Result>(async (self) => {
      await turn;
      atTurn();
      try {
        if (self.observed) this.throwUnseenFailure();
        return await work();
      } catch (error) {
        if (!self.observed) this.keepFailure(self);
        throw error;
      }
    });
    this.lastCommand = outcome.ended;
    return outcome;
  }

  /** The part of an action that reads the catalog. It sees every earlier command, and no later one. */
  lookUp<Result>(work: () => Promise<Result> | Result): Promise<Result> {
    const result = this.lastCommand.then(() => {
      this.throwUnseenFailure();
      return work();
    });
    const forget = (): void => void this.lookUps.delete(result);
    this.lookUps.add(result);
    result.then(forget, forget);
    return result;
  }

  private keepFailure(outcome: Outcome<unknown>): void {
    if (!process.listeners('beforeExit').includes(reportUnseen)) process.on('beforeExit', reportUnseen);
    this.failures.push(outcome);
    unseen.add(outcome);
  }

  private throwUnseenFailure(): void {
    for (let outcome; (outcome = this.failures.shift());) {
      unseen.delete(outcome);
      if (!outcome.observed) outcome.take();
    }
  }
}
