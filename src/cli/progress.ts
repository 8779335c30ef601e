import type { SingleBar } from "cli-progress";

/** A shorter run shows nothing. */
const DELAY_MS = 1000;

/** A bar on standard error, for a terminal. */
export class Progress {
  private bar: SingleBar | undefined;

  update(done: number, total: number): void {
    if (this.bar) return this.bar.update(done);
    if (performance.now() < DELAY_MS) return;
    // The run is busy and synchronous here, so an `import()` would not arrive until it is over.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { SingleBar, Presets } = require("cli-progress") as typeof import("cli-progress");
    // With wrapping left on and the cursor shown, Ctrl-C leaves the terminal as it was.
    const options = { format: "{bar} {value}/{total} files", barsize: 30, clearOnComplete: true, linewrap: true };
    this.bar = new SingleBar(options, Presets.shades_classic);
    this.bar.start(total, done);
  }

  stop(): void {
    this.bar?.stop();
    this.bar = undefined;
  }
}
