import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { REPOSITORY } from "../oracle/oracle";

/** Keeps the compiler's answers on disk, so that a run after a fix pays only for what changed. */
export class Memo {
  private readonly file: string;
  private readonly answers: Map<string, string>;

  constructor(name: string) {
    this.file = path.join(REPOSITORY, ".cache", "differential", `${name}.memo`);
    fs.mkdirSync(path.dirname(this.file), { recursive: true });
    const lines = fs.existsSync(this.file) ? fs.readFileSync(this.file, "latin1").split("\n").slice(0, -1) : [];
    this.answers = new Map(lines.map((line) => line.split(" ") as [string, string]));
  }

  async get<Answer>(question: string, findAnswer: () => Promise<Answer>): Promise<Answer> {
    const key = createHash("sha256").update(question).digest("base64");
    const known = this.answers.get(key);
    if (known) return JSON.parse(inflateRawSync(Buffer.from(known, "base64")).toString());
    const answer = await findAnswer();
    const packed = deflateRawSync(JSON.stringify(answer), { level: 1 }).toString("base64");
    this.answers.set(key, packed);
    fs.appendFileSync(this.file, `${key} ${packed}\n`);
    return answer;
  }
}
