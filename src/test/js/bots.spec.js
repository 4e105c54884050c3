import { execFile } from "node:child_process";
import { once } from "node:events";
import { delimiter } from "node:path";
import { promisify } from "node:util";
import WebSocket, { WebSocketServer } from "ws";
import { checkMessage } from "./support/descriptions.js";
import { expect, test } from "./support/fixtures.js";
import { jsonLines } from "./support/server.js";

// Interpreters that have websockets, listed as in PATH. CI gives an old release and a new one.
const PYTHONS = (process.env.STOA_PYTHONS ?? "python3").split(delimiter);
const BOTS = [
  ["node", "examples/javascript/bot.js"],
  ...PYTHONS.map((python) => [python, "examples/python/bot.py"]),
];

/** Carries a bot's messages to the server, but hangs up in place of passing some of them on. */
async function unreliable(target, loses) {
  const heard = [];
  const proxy = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  proxy.on("connection", (bot) => {
    const server = new WebSocket(target);
    bot.pause();
    server.on("open", () => bot.resume());
    for (const [from, to] of [
      [bot, server],
      [server, bot],
    ]) {
      from.on("close", () => to.terminate()).on("error", () => to.terminate());
      from.on("message", (text) => {
        const message = JSON.parse(text);
        heard.push([from === bot ? "hearBuyer" : "tellBuyer", message]);
        if (loses(message)) {
          bot.terminate();
        } else {
          to.send(String(text));
        }
      });
    }
  });
  await once(proxy, "listening");
  return { url: `ws://127.0.0.1:${proxy.address().port}`, heard, close: () => proxy.close() };
}

for (const [program, script] of BOTS) {
  const run = (...args) => promisify(execFile)(program, [script, ...args], { timeout: 100_000 });
  const request = { scenario: "with-supply", deal: true, seed: 3 };

  test(`${program}: the bot buys what the server's own truthful bot does`, async ({ server }) => {
    const [market, twin] = [await server.open(request), await server.open(request)];
    await server.ask(`${twin.path}/bots`, { count: 1 });
    await run(market.join, "ann");
    await expect.poll(twin.status).toMatchObject({ status: "closed" });
    const { sales } = await twin.status();
    expect(sales.length).toBeGreaterThan(3);
    expect((await market.status()).sales).toEqual(sales.map((sale) => ({ ...sale, buyer: "ann" })));
  });

  test(`${program}: the bot reconnects by key, whatever is lost`, async ({ server }) => {
    const market = await server.open(request);
    const toLose = ["offer", "choose", "result"];
    const proxy = await unreliable(
      `${market.socket}/buyer`,
      ({ type }) => type === toLose[0] && toLose.shift(),
    );
    const { stdout } = await run(proxy.url).finally(proxy.close);

    proxy.heard.forEach(([operation, message]) => checkMessage(operation, message));
    const keys = proxy.heard.map(([, message]) => message.key).filter(Boolean);
    expect(keys.filter((key) => key === keys[0])).toHaveLength(4);
    const outcome = ({ step, item, price, reason }) => ({ step, item, price, reason });
    const settled = (await market.events()).filter(({ type }) => type === "settled");
    expect(settled).toHaveLength(market.steps);
    expect(jsonLines(stdout).map(outcome)).toEqual(settled.map(outcome));
  });

  test(`${program}: the bot waits for a server that is down`, async ({ server }) => {
    const market = await server.open(request);
    await server.crash();
    const running = run(market.join);
    await once(running.child.stderr, "data");
    await server.start();
    expect(jsonLines((await running).stdout)).toHaveLength(market.steps);
  });

  test(`${program}: the bot gives up on a wrong address`, async ({ server }) => {
    await expect(run(`${server.url}/join/none`)).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^no market at /),
    });
  });
}
