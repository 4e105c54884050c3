import { randomUUID } from "node:crypto";
import { on, once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { fromFile, Parser } from "@asyncapi/parser";
import SwaggerParser from "@apidevtools/swagger-parser";
import WebSocket from "ws";
import { asyncapi, check, checkMessage, fits, openapi, schemas } from "./support/descriptions.js";
import { expect, ROOMS, test } from "./support/fixtures.js";
import { jsonLines } from "./support/server.js";

const MARKET = "/v1/markets/{id}";
const GAME = "/v1/games/{id}";
const GAME_REQUEST = { scenario: ROOMS.scenario, rounds: 2, deadlineMs: 900_000 };
const SHOP = {
  scenario: ROOMS.scenario,
  mode: "shop",
  mechanism: "greedy",
  opensAt: "2020-01-01T00:00:00Z",
  closesAt: "9000-01-01T00:00:00Z",
};
const HOLD = { items: ["sea"], limit: 1000, holdMs: 900_000 };
const BOTH = ["garden", "sea"].map((item) => ({ item, change: 0 }));

test("the descriptions are valid OpenAPI and AsyncAPI", async () => {
  expect((await SwaggerParser.validate("api/openapi.yaml")).openapi).toBe("3.1.0");
  const diagnostics = await fromFile(new Parser(), "api/asyncapi.yaml").validate();
  expect(diagnostics.filter(({ severity }) => severity === 0)).toEqual([]);
});

test("the bundled scenarios and mechanisms fit their schemas", () => {
  for (const [folder, schema] of [
    ["scenarios", "scenario.schema.json"],
    ["mechanisms", "schemas.yaml#/Mechanism"],
  ]) {
    const files = readdirSync(folder).filter((name) => name.endsWith(".json"));
    expect(files.length).toBeGreaterThan(5);
    files.forEach((name) => check(schema, JSON.parse(readFileSync(`${folder}/${name}`, "utf8"))));
  }
});

test("the scenario schema and the server agree on what is allowed", async ({ server }) => {
  const scenario = ({ top, item, buyer, type }) => ({
    items: [{ id: "a", ...item }],
    buyers: [{ types: [{ probability: 0.5, values: {}, ...type }], ...buyer }],
    ...top,
  });
  const good = [
    {},
    { top: { $schema: "scenario.schema.json", name: "n", description: "", clock: "day" } },
    { item: { id: 7, supply: 0, floor: 1e15 } },
    { buyer: { id: "b", repeat: 2, from: "08:30", to: 40_000 } },
    { type: { id: "t", probability: "1/3", values: { a: 0 } } },
    { type: { values: undefined, bundles: [{ items: ["a"], value: 1 }] } },
  ];
  const bad = [
    ...[{ items: undefined }, { buyers: undefined }, { clock: "year" }, { nmae: "n" }].map(
      (top) => ({ top }),
    ),
    ...[
      { id: "" },
      { id: "a".repeat(201) },
      { supply: -1 },
      { supply: 1.5 },
      { supply: 1_000_001 },
      { floor: -1 },
      { suply: 1 },
    ].map((item) => ({ item })),
    ...[{ repeat: -1 }, { from: 1 }, { from: "noon", to: 2 }, { types: undefined }].map(
      (buyer) => ({ buyer }),
    ),
    ...[
      { probability: 2 },
      { probability: "half" },
      { values: undefined },
      { values: { a: -1 } },
      { bundles: [{ items: [], value: 1 }] },
      { bundles: [{ items: ["a", "a"], value: 1 }] },
      { values: { a: 2e15 } },
    ].map((type) => ({ type })),
  ];
  for (const change of [...good, ...bad]) {
    const body = { scenario: scenario(change) };
    const verdicts = [
      fits("scenario.schema.json", body.scenario),
      (await server.fetch("/v1/markets", body)).ok,
    ];
    expect(verdicts, JSON.stringify(change)).toEqual(Array(2).fill(good.includes(change)));
  }
});

test("every route answers as described", async ({ server }) => {
  const unused = new Set(
    Object.values(openapi.paths).flatMap(({ get, post }) => [get, post].filter(Boolean)),
  );
  let id = "described";
  async function call(route, status, body, query = "") {
    const method = body ? "post" : "get";
    const operation = openapi.paths[route][method];
    const pointer = `#/paths/${encodeURIComponent(route.replaceAll("/", "~1"))}/${method}`;
    const path =
      route
        .replace("{id}", id)
        .replace("{step}", 1)
        .replace("{order}", "o")
        .replace("{file}", "result.json") + query;
    if (operation.requestBody?.content["application/json"] && status < 300) {
      check(`openapi.yaml${pointer}/requestBody/content/application~1json/schema`, body);
    }
    if (!operation.security) {
      const refusal = await server.fetch(path, body, "");
      expect(refusal.status).toBe(401);
      check(
        "openapi.yaml#/components/responses/Error/content/application~1json/schema",
        await refusal.json(),
      );
    }
    const response = await server.fetch(path, body, operation.security ? "" : server.token);
    const text = await response.text();
    expect(response.status, text).toBe(status);
    const answer =
      operation.responses[status < 300 ? status : "default"].$ref ??
      `${pointer}/responses/${status}`;
    const type = response.headers.get("content-type").split(";")[0];
    const schema = type.endsWith("ndjson") ? "x-itemSchema" : "schema";
    for (const value of type.endsWith("json") ? jsonLines(text) : [text]) {
      check(`openapi.yaml${answer}/content/${type.replace("/", "~1")}/${schema}`, value);
    }
    if (status < 300) {
      unused.delete(operation);
    }
    return text;
  }

  await call(MARKET, 404);
  const request = { ...ROOMS, id, seed: 1, stepMs: 900_000, deadlineMs: 900_000, solver: "auto" };
  await call("/v1/markets", 201, request);
  await call("/v1/markets", 409, { ...request, seed: 2 });
  await call("/v1/markets", 400, { scenario: "none" });
  await call("/v1/markets", 201, {
    scenario: "bernoulli",
    admission: "seats",
    mechanism: { algorithm: "pivotal", epsilon: 0 },
  });
  const buyer = await connect(
    `${server.url.replace("http", "ws")}/v1/markets/${id}/buyer`,
    "Buyer",
  );
  const key = randomUUID();
  await buyer.ask({ type: "arrive", buyer: "ann", key }, "offer");
  await buyer.ask({ type: "choose", step: 1, item: "sea" }, "result");
  await call(`${MARKET}/seat`, 200, { seat: "none" });
  await call("/v1/scenarios", 200, ROOMS.scenario, "?name=rooms.json");
  await call(`${MARKET}/receipt`, 409, { key });
  await call(`${MARKET}/advance`, 200, { step: 3 });
  await call(`${MARKET}/preview`, 200);
  await call(`${MARKET}/bots`, 200);
  await call(`${MARKET}/bots`, 200, { count: 1, strategy: "shade:0.8", thinkMs: 60_000 });
  await call(`${MARKET}/certificate`, 200);
  await call(`${MARKET}/close`, 200, {});
  await call(`${MARKET}/receipt`, 200, { key });
  for (const route of ["", "/info", "/opening", "/steps/{step}", "/events", "/sales.csv"]) {
    await call(MARKET + route, 200);
  }
  for (const route of ["/health", "/ready", "/metrics", "/v1/catalog", "/v1/markets"]) {
    await call(route, 200);
  }
  await call("/v1/markets", 200, undefined, "?brief=true");
  const page = await call(`${MARKET}/events`, 200, undefined, "?from=2&limit=1");
  expect(jsonLines(page)).toMatchObject([{ n: 2 }]);

  id = "shop";
  await call("/v1/markets", 201, { ...SHOP, id });
  await call(`${MARKET}/prices`, 200, undefined, "?items=sea");
  await call(`${MARKET}/orders`, 201, { ...HOLD, id: "o", buyer: "ann" });
  await call(`${MARKET}/orders`, 409, { ...HOLD, id: "o" });
  await call(`${MARKET}/orders/{order}/confirm`, 200, {});
  await call(`${MARKET}/orders/{order}/change`, 200, { id: "c", items: ["garden"], limit: 1000 });
  await call(`${MARKET}/orders/{order}/cancel`, 200, {});
  await call(`${MARKET}/replan`, 200, { scenario: ROOMS.scenario });
  await call(`${MARKET}/stock`, 200, { id: "s", item: "sea", change: -1 });
  await call(`${MARKET}/stock`, 200, { id: "t", changes: BOTH });
  await call(`${MARKET}/overrides`, 200, { id: "v", items: ["garden"], price: 75 });
  for (const route of ["/stock", "/overrides", "/pace", "/rates.csv"]) {
    await call(MARKET + route, 200);
  }
  for (const route of ["", "/info", "/orders", "/orders/{order}", "/events"]) {
    await call(MARKET + route, 200);
  }

  id = "game";
  await call("/v1/games", 201, { ...GAME_REQUEST, id, seed: 1 });
  await call(`${GAME}/start`, 409, {});
  const player = await connect(
    `${server.url.replace("http", "ws")}/v1/games/${id}/player`,
    "Player",
  );
  await player.ask({ type: "arrive", buyer: "ann", key }, "waiting");
  await call(`${GAME}/start`, 200, {});
  await call(`${GAME}/end-round`, 200, {});
  expect([(await player.next()).type, (await player.next()).type]).toEqual(["dealt", "result"]);
  await call(`${GAME}/players/rename`, 200, { buyer: "ann", name: "anna" });
  await call(`${GAME}/players/readmit`, 200, { buyer: "anna" });
  await call(`${GAME}/turns`, 200, undefined, "?round=1");
  await call(`${GAME}/players/remove`, 200, { buyer: "anna" });
  expect((await player.next()).code).toBe("removed");
  await call(`${GAME}/close`, 200, {});
  for (const route of ["/v1/games", GAME, `${GAME}/turns`, `${GAME}/turns.csv`, `${MARKET}/info`]) {
    await call(route, 200);
  }
  await call("/v1/keys", 201, { name: "described", scope: "orders", market: "shop" });
  await call("/v1/keys", 200);
  await call("/v1/qr", 200, undefined, "?link=x");

  ({ id } = JSON.parse(await call("/v1/histories", 201, ["any", "bytes"], "?name=sales.csv")));
  ({ id } = JSON.parse(await call("/v1/histories/{id}/jobs", 202, { kind: "preview" })));
  await expect.poll(() => call("/v1/jobs/{id}", 200)).toContain('"done"');
  await call("/v1/jobs/{id}/files/{file}", 200);
  id = "held";
  const held = { id, mechanism: "forecast", admission: "seats", start: "manual" };
  await call("/v1/markets", 201, { scenario: "hotel-night", ...held });
  await call(`${MARKET}/start`, 200, {});
  await call(`${MARKET}/steps/{step}`, 200);
  expect([...unused]).toEqual([]);
});

test("every message and event is as described", async ({ server }) => {
  const seen = new Set();
  const market = await server.open(ROOMS);
  const arrival = (buyer) => ({ type: "arrive", buyer, key: randomUUID() });
  const [ann, bob] = await Promise.all(
    [1, 2].map(() => connect(`${market.socket}/buyer`, "Buyer", seen)),
  );
  await ann.ask(arrival("ann"), "offer");
  await bob.ask(arrival("bob"), "waiting");
  await bob.ask({ type: "leave" }, "left");
  await ann.ask({ type: "choose", step: 1, item: "attic" }, "error");
  await ann.ask({ type: "report", step: 1, values: { sea: 150 } }, "result");
  await server.crash();
  await server.start();
  await server.ask(`${market.path}/close`, {});
  await (await connect(`${market.socket}/buyer`, "Buyer", seen)).ask(arrival("cy"), "closed");

  const discarding = await server.open({
    scenario: "bernoulli",
    mechanism: "independent",
    seed: 1,
    admission: "seats",
    start: "manual",
  });
  await server.ask(`${discarding.path}/start`, {});
  await server.ask(`${discarding.path}/advance`, { step: 21 });

  const shop = await server.open(SHOP);
  const listener = await connect(`${shop.socket}/prices`, "Listener", seen);
  await listener.next();
  for (const [route, body] of [
    ["orders", { ...HOLD, id: "o" }],
    ["orders/o/confirm", {}],
    ["orders/o/change", { id: "c", items: ["garden", "sea"], limit: 1000 }],
    ["orders/o/cancel", {}],
    ["overrides", { id: "v", items: ["garden"], closed: true }],
    ["stock", { id: "t", changes: BOTH }],
    ["stock", { id: "s", item: "sea", change: 0 }],
    ["replan", {}],
    ["orders", { ...HOLD, id: "p" }],
    ["advance", { step: 2 }],
    ["close", {}],
  ]) {
    await server.ask(`${shop.path}/${route}`, body);
  }
  while ((await listener.next()).type !== "closed") {
    // Prices come first.
  }
  // Only a damaged shop sends it.
  seen.add(checkMessage("tellListener", { type: "error", code: "damaged", message: "" }));

  const game = `/v1/games/${(await server.ask("/v1/games", GAME_REQUEST)).id}`;
  const player = await connect(`${server.url.replace("http", "ws")}${game}/player`, "Player", seen);
  await player.ask(arrival("ann"), "waiting");
  await server.ask(`${game}/start`, {});
  const { values } = await player.next();
  await player.ask({ type: "report", round: 2, values }, "error");
  await player.ask({ type: "report", round: 1, values }, "result");
  await server.ask(`${game}/close`, {});
  await player.next();
  await player.ask({ type: "leave" }, "left");
  const { markets } = await server.ask(game);
  const round = { socket: `${server.url.replace("http", "ws")}/v1/markets/${markets[0]}` };

  const events = new Set();
  for (const { socket } of [market, discarding, shop, round]) {
    const watcher = await connect(`${socket}/watch?from=1`, "Watcher", seen);
    const snapshot = await watcher.ask({ type: "auth", token: server.token }, "snapshot");
    for (let n = 1; n <= snapshot.events; n++) {
      events.add((await watcher.next()).type);
    }
  }
  await (
    await connect(`${market.socket}/watch`, "Watcher", seen)
  ).ask({ type: "auth", token: "wrong" }, "error");

  const described = Object.values(asyncapi.operations).flatMap(({ messages }) =>
    messages.map(({ $ref }) => $ref),
  );
  expect(seen).toEqual(new Set(described));
  expect(events).toEqual(
    new Set(schemas.Event.allOf[1].oneOf.map(({ $ref }) => $ref.slice(2).toLowerCase())),
  );
});

test("a field that is missing or not described is noticed", () => {
  expect(checkMessage("tellBuyer", { type: "waiting", ahead: 1 })).toMatch(/waiting$/);
  expect(() => checkMessage("tellBuyer", { type: "waiting" })).toThrow();
  expect(() => checkMessage("tellBuyer", { type: "waiting", ahead: 1, more: 1 })).toThrow();
});

/** A client that holds all that it sends and hears against the description. */
async function connect(url, party, seen = new Set()) {
  const socket = new WebSocket(url);
  const inbox = on(socket, "message");
  await once(socket, "open");
  async function next() {
    const message = JSON.parse((await inbox.next()).value[0]);
    seen.add(checkMessage(`tell${party}`, message));
    return message;
  }
  async function ask(message, expected) {
    seen.add(checkMessage(`hear${party}`, message));
    socket.send(JSON.stringify(message));
    const answer = await next();
    expect(answer).toMatchObject({ type: expected });
    return answer;
  }
  return { next, ask };
}
