/** Runs at most `width` pieces of work at once. One that fails does not stop those behind it. */
export class Turns {
  private readonly lines: Promise<void>[];
  private next = 0;

  constructor(width: number) {
    this.lines = Array.from({ length: width }, () => Promise.resolve());
  }

  run<T>(work: () => Promise<T>): Promise<T> {
    const line = this.next++ % this.lines.length;
    const result = this.lines[line]!.then(work);
    // Without the result, or the line would keep it alive.
    this.lines[line] = result.then(
      () => {},
      () => {},
    );
    return result;
  }

  /** Resolves once all work given so far has ended. */
  async drained(): Promise<void> {
    await Promise.all(this.lines);
  }
}
