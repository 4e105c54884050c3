import { buy, expect, heading, join, lock, PHONE, press, ROOMS, test } from "./support/fixtures.js";

test.use({ viewport: PHONE });

const count = async (market, kind) =>
  (await market.events()).filter(({ type }) => type === kind).length;

test("a Buy on a stalled connection says so, and is sent again", async ({
  context,
  server,
  network,
}) => {
  const market = await server.open(ROOMS);
  const page = await join(context, network.via(market.join), "Ann");
  await page.getByRole("radio", { name: "sea" }).check();
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  network.stall();
  await press(page, "Buy for 110.50");
  await expect(page.getByText("Sending your purchase")).toBeVisible();
  network.mend();
  await expect(heading(page)).toHaveText("It’s yours");
  expect((await market.status()).sales).toMatchObject([{ buyer: "Ann", item: "sea" }]);
});

test("a Buy that never got through is not dropped in silence", async ({
  context,
  server,
  network,
}) => {
  const market = await server.open(ROOMS);
  const page = await join(context, network.via(market.join), "Ann");
  await page.getByRole("radio", { name: "sea" }).check();
  network.cut();
  await press(page, "Buy for 110.50");
  await server.ask(`${market.path}/close`, {});
  network.mend();
  await expect(page.locator("#detail")).toContainText("did not reach the market in time");
});

test("a phone that locks in the queue and during its offer still buys", async ({
  context,
  server,
  network,
}) => {
  const market = await server.open(ROOMS);
  const ann = await join(context, market.join, "Ann");
  await expect(heading(ann)).toContainText("Your offer");
  const bob = await join(context, network.via(market.join), "Bob");
  await expect(bob).toHaveTitle(/^1 ahead of you/);

  let unlock = await lock(bob, network);
  await buy(ann, "garden");
  await unlock();
  await expect(heading(bob)).toHaveText("Your offer Step 2");
  await expect(bob).toHaveTitle(/^Your turn/);

  unlock = await lock(bob, network);
  await unlock();
  await buy(bob, "sea");
  expect(await market.status()).toMatchObject({ sold: 2, step: 3 });
});

test("a buyer who was away too long is told of the lost place", async ({
  context,
  server,
  network,
}) => {
  // Bots that outlast their offers keep a queue standing, at two seconds a step.
  const request = { scenario: "hotel-night", deal: true, deadlineMs: 2000, seed: 1 };
  const market = await server.open(request);
  const page = await context.newPage();
  await page.goto(network.via(market.join));
  await page.getByLabel("Your name").fill("Ann");
  await server.ask(`${market.path}/bots`, { count: 12, thinkMs: 60_000 });
  await press(page, "Join");
  await expect(heading(page)).toHaveText("You’re in the queue");
  network.cut();
  await expect.poll(() => count(market, "left")).toBe(1);
  network.mend();
  await expect(page.locator("#queue-note")).toContainText("lost your earlier place");
  await server.ask(`${market.path}/close`, {});
});

test("Leave works without a connection, and a seat can be taken up again", async ({
  context,
  server,
  network,
}) => {
  const market = await server.open({ ...ROOMS, admission: "seats" });
  const page = await join(context, `${network.via(market.join)}#seat=${market.seats[2]}`, "Ann");
  for (const fault of ["cut", "stall"]) {
    await expect(page.locator("#ahead")).toHaveText("2");
    network[fault]();
    await press(page, "Leave the queue");
    await expect(page.getByLabel("Your name")).toHaveValue("Ann");
    await expect(page.getByRole("alert")).toBeHidden();
    network.mend();
    await press(page, "Join");
  }
  await expect(page.locator("#ahead")).toHaveText("2");
});

test("a phone that missed its market's deletion does not take the next for it", async ({
  context,
  server,
  network,
}) => {
  const request = { ...ROOMS, id: "reused" };
  const first = await server.open(request);
  const ann = await join(context, network.via(first.join), "Ann");
  await buy(ann, "sea");
  const bob = await join(context, network.via(first.join), "Bob");
  await expect(heading(bob)).toContainText("Your offer");
  network.cut();
  await server.discard(first);
  const second = await server.open(request);
  network.mend();
  for (const page of [ann, bob]) {
    await expect(heading(page)).toHaveText("This market has gone");
    await expect(page.locator("#history")).toBeHidden();
  }
  expect(await second.status()).toMatchObject({ events: 1 });
  await press(ann, "Go to the new market");
  await expect(heading(ann)).toHaveText("Join the market");
  await expect(ann.locator("#commitment")).toHaveText(second.commitment);
  await expect(ann.locator("#history")).toBeHidden();
});
