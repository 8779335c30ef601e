/** The wall time of each phase, from the start of the process. */
export class Timings {
  private readonly ends: [phase: string, milliseconds: number][] = [];

  end(phase: string): void {
    this.ends.push([phase, process.uptime() * 1000]);
  }

  render(): string {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    const row = (label: string, amount: number, unit = "ms") =>
      `  ${label.padEnd(22)}${String(Math.round(amount)).padStart(7)} ${unit}\n`;
    return [
      "timings:\n",
      ...this.ends.map(([phase, end], index) => row(phase, end - (this.ends[index - 1]?.[1] ?? 0))),
      row("total", this.ends.at(-1)?.[1] ?? 0),
      row("processor time", (userCPUTime + systemCPUTime) / 1000),
      row("peak memory", maxRSS / 1024, "MB"),
    ].join("");
  }
}
