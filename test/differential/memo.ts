import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { REPOSITORY } from "../oracle/oracle";

/** Keeps the compiler's answers on disk, so that a run after a fix pays only for what changed. */
export class Memo {
  private readonly file: string;
  private readonly answers: Map<string, unknown>;

  constructor(name: string) {
    this.file = path.join(REPOSITORY, ".cache", "differential", `${name}.jsonl`);
    fs.mkdirSync(path.dirname(this.file), { recursive: true });
    const lines = fs.existsSync(this.file) ? fs.readFileSync(this.file, "utf8").split("\n").slice(0, -1) : [];
    this.answers = new Map(lines.map((line) => JSON.parse(line)));
  }

  async get<Answer>(question: string, findAnswer: () => Promise<Answer>): Promise<Answer> {
    const key = createHash("sha256").update(question).digest("base64");
    if (this.answers.has(key)) return this.answers.get(key) as Answer;
    const answer = await findAnswer();
    this.answers.set(key, answer);
    fs.appendFileSync(this.file, `${JSON.stringify([key, answer])}\n`);
    return answer;
  }
}
