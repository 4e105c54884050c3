import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const JAR = resolve(process.env.STOA_JAR ?? "target/stoa.jar");

/** Starts the jar in a directory, and resolves with the first match of a pattern in its output. */
export function launch(directory, args, pattern, hear = () => {}) {
  const child = spawn("java", ["-jar", JAR, ...args], { cwd: directory });
  let output = "";
  const ready = new Promise((found, failed) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        hear(String(text));
        const match = pattern.exec((output += text));
        if (match) {
          found(match);
        }
      });
    }
    child.on("error", failed).on("close", () => failed(new Error(`stoa ended: ${output}`)));
  });
  const closed = once(child, "close");
  return { ready, signal: (name) => child.kill(name), kill: () => (child.kill("SIGKILL"), closed) };
}

/** The real server, in an empty directory. After a crash it starts on the same port and data. */
export class Server {
  token = `${randomUUID()}+/=`;
  url = "";
  log = "";
  #directory = mkdtempSync(join(tmpdir(), "stoa-"));
  #process;

  async start() {
    const port = this.url ? new URL(this.url).port : "0";
    const args = ["serve", "--port", port, "--data", "data", "--token", this.token];
    this.#process = launch(
      this.#directory,
      args,
      /listening on (\S+)\n/,
      (text) => (this.log += text),
    );
    [, this.url] = await this.#process.ready;
  }

  crash() {
    return this.#process.kill();
  }

  /** Runs a task while the server's process stands still. */
  async whileFrozen(task) {
    this.#process.signal("SIGSTOP");
    await task().finally(() => this.#process.signal("SIGCONT"));
  }

  /** Runs a task between a crash and the next start. */
  async whileDown(task) {
    await this.crash();
    await task().finally(() => this.start());
  }

  /** The list of markets, signed in. */
  get home() {
    return `${this.url}/#token=${this.token}`;
  }

  async remove() {
    await this.crash();
    rmSync(this.#directory, { recursive: true });
  }

  /** A POST if there is a body. */
  fetch(path, body, token = this.token) {
    return fetch(this.url + path, {
      method: body ? "POST" : "GET",
      // A kept connection would be dead after a crash.
      headers: { Connection: "close", ...(token && { Authorization: `Bearer ${token}` }) },
      body: JSON.stringify(body),
    });
  }

  /** Closes a market and deletes it. */
  async discard({ path }) {
    await this.ask(`${path}/close`, {});
    const headers = { Connection: "close", Authorization: `Bearer ${this.token}` };
    if (!(await fetch(this.url + path, { method: "DELETE", headers })).ok) {
      throw new Error(`${path} was not deleted`);
    }
  }

  async ask(path, body) {
    const response = await this.fetch(path, body);
    if (!response.ok) {
      throw new Error(`${path}: ${await response.text()}`);
    }
    return response.json();
  }

  async open(request) {
    const opening = await this.ask("/v1/markets", { deadlineMs: 300_000, ...request });
    const path = `/v1/markets/${opening.id}`;
    return {
      ...opening,
      path,
      join: `${this.url}/join/${opening.id}`,
      dashboard: `${this.url}/#token=${this.token}&market=${opening.id}`,
      socket: this.url.replace("http", "ws") + path,
      status: () => this.ask(path),
      events: async () => jsonLines(await (await this.fetch(`${path}/events`)).text()),
    };
  }
}

export function jsonLines(text) {
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
