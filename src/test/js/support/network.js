import { once } from "node:events";
import { connect, createServer } from "node:net";

/** The network between a browser and the server, under a classroom's name, with its faults. */
export class Network {
  #listener;
  #links = new Set();
  #state = "up";

  static async before(server) {
    const network = new Network();
    const port = new URL(server.url).port;
    network.#listener = createServer((near) => network.#link(near, port)).listen(0, "127.0.0.1");
    await once(network.#listener, "listening");
    return network;
  }

  /** The same address, reached through this network. */
  via(link) {
    return link.replace(/127\.0\.0\.1:\d+/, `classroom.test:${this.#listener.address().port}`);
  }

  /** Nothing gets through and nobody is told. The connections of the time never work again. */
  stall() {
    this.#state = "stalled";
    this.#links.forEach((link) => (link.dead = true));
  }

  /** As stall, but the server sees its connections end. */
  dropUnseen() {
    this.stall();
    this.#links.forEach(({ far }) => far.destroy());
  }

  /** Connections end, and new ones are refused. */
  cut() {
    this.#state = "cut";
    this.#links.forEach(({ near, far }) => (near.destroy(), far.destroy()));
  }

  mend() {
    this.#state = "up";
  }

  close() {
    this.cut();
    this.#listener.close();
  }

  #link(near, port) {
    if (this.#state === "cut") {
      near.destroy();
      return;
    }
    const far = connect(port, "127.0.0.1");
    const link = { near, far, dead: this.#state === "stalled" };
    this.#links.add(link);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from.on("data", (bytes) => link.dead || to.write(bytes));
      from.on("error", () => from.destroy()).on("close", () => link.dead || to.end());
    }
  }
}
