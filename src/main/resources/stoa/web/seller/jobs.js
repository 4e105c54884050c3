import { showConnected } from "../common/alerts.js";
import { Refusal, refused } from "../common/http.js";
import { ask, call } from "../common/operator.js";
import { POLL_PATIENCE_MS } from "../common/poll.js";

const PAUSE_MS = 250;
const MOST_BYTES = 64 << 20;

/**
 * @typedef {object} Work what a long action is given
 * @property {AbortSignal} signal Cancel ends it
 * @property {(stage: string, share?: number) => void} reached
 */

/**
 * Nothing waits for the answer: what is not removed now expires.
 *
 * @param {string} path
 */
function remove(path) {
  call(path, undefined, { method: "DELETE", keepalive: true }).catch(() => {});
}

/** A seller's file, which is sent to the server whenever that does not have it. */
export class Upload {
  /** @type {string | undefined} */
  #path;

  /** @param {File} file */
  constructor(file) {
    this.file = file;
  }

  forget() {
    if (this.#path) {
      remove(this.#path);
    }
    this.#path = undefined;
  }

  /**
   * Runs a job to its end. Its files are fetched at once, as the server does not keep them long.
   *
   * @param {object} settings
   * @param {Work} work
   * @returns {Promise<any>} its result, with the text of its other `files`
   */
  async run(settings, work) {
    const path = `v1/jobs/${await this.#start(settings, work)}`;
    try {
      /** @type {Record<string, string>} */
      const files = {};
      for (const name of await follow(path, work)) {
        const answer = await call(`${path}/files/${name}`, undefined, { signal: work.signal });
        // A spreadsheet needs the byte order mark that text() would drop.
        files[name] = new TextDecoder("utf-8", { ignoreBOM: true }).decode(
          await answer.arrayBuffer(),
        );
      }
      const { "result.json": result, ...others } = files;
      return { ...JSON.parse(result), files: others };
    } catch (failure) {
      throw refused(failure, "not_found")
        ? new Error("The server has lost this work. Please try again.")
        : failure;
    } finally {
      remove(path);
    }
  }

  /**
   * @param {object} settings
   * @param {Work} work
   * @returns {Promise<string>} the job's id
   */
  async #start(settings, { signal, reached }) {
    // Not by the signal: a job whose id is never heard could not be cancelled.
    const start = async () =>
      (await ask(`${this.#path}/jobs`, settings, { patienceMs: 5 * POLL_PATIENCE_MS })).id;
    try {
      if (this.#path) {
        return await start();
      }
    } catch (failure) {
      if (!refused(failure, "not_found")) {
        throw failure;
      }
    }
    if (this.file.size > MOST_BYTES) {
      throw new Error("The file is larger than the limit of 64 MB.");
    }
    reached("sending");
    await this.file
      .slice(0, 1)
      .arrayBuffer()
      .catch(() => {
        throw new Error("The file has been changed or moved. Choose it again.");
      });
    const query = new URLSearchParams({ name: this.file.name.slice(-200) });
    this.#path = `v1/histories/${(await ask(`v1/histories?${query}`, this.file, { signal })).id}`;
    return start();
  }
}

/**
 * @param {string} path
 * @param {Work} work
 * @returns {Promise<string[]>} the finished job's files
 */
async function follow(path, { signal, reached }) {
  while (!signal.aborted) {
    const job = await ask(path, undefined, { signal, patienceMs: POLL_PATIENCE_MS }).catch(
      (failure) => {
        if (!refused(failure, "unreachable")) {
          throw failure;
        }
      },
    );
    showConnected(Boolean(job));
    if (job?.status === "done") {
      return job.files;
    } else if (job?.status === "failed") {
      throw new Refusal(job.error.code, job.error.message, job.error);
    } else if (job) {
      reached(job.stage, job.share);
    }
    await new Promise((done) => setTimeout(done, PAUSE_MS));
  }
  throw new Refusal("cancelled", "Cancelled.");
}
