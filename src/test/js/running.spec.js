import {
  buy,
  cells,
  clipped,
  expect,
  heading,
  join,
  press,
  ROOMS,
  shop,
  test,
} from "./support/fixtures.js";

async function skipTo(page, step) {
  await page.getByLabel("Skip to step").fill(String(step));
  await press(page, "Advance");
}

test("Advance tells the true target, and asks before it drops a holder or closes", async ({
  page,
  context,
  server,
}) => {
  const market = await server.open({ ...shop({ sea: 1 }, { sea: 2 }, 30), admission: "seats" });
  await page.goto(market.dashboard);
  const ann = await join(context, `${market.join}#seat=${market.seats[0]}`, "Ann");
  await expect(page.locator("#turn")).toContainText("Ann is choosing");
  await join(context, `${market.join}#seat=${market.seats[4]}`, "Bob");
  await expect(page.locator("#queue")).toContainText("Bob");

  await skipTo(page, 20);
  await expect(page.getByRole("dialog")).toContainText("will get no offer: Bob");
  await press(page, "Skip them");
  await expect(page.locator("#advance-note")).toHaveText("To 20, after this offer.");
  await page.reload();
  await expect(page.locator("#advance-note")).toHaveText("To 20, after this offer.");
  await skipTo(page, 7);
  await expect(page.locator("#advance-note")).toHaveText("Already going to 20, after this offer.");
  await press(ann, "Pass");
  await expect(page.locator("#turn")).toContainText("step 20");

  await skipTo(page, 99);
  await press(page, "Keep it open");
  expect(await market.status()).toMatchObject({ status: "open", step: 20 });
  await press(page, "Advance");
  await press(page, "Skip and close");
  await expect(page.locator("#status")).toHaveText("closed");
});

test("Advance asks before it takes the seat of a holder who is offline", async ({
  page,
  context,
  server,
  network,
}) => {
  const request = { ...shop({ sea: 1 }, { sea: 2 }, 600), admission: "seats", deadlineMs: 500 };
  const market = await server.open(request);
  await page.goto(market.dashboard);
  await join(context, `${network.via(market.join)}#seat=${market.seats[589]}`, "Bob");
  await expect(page.locator("#queue")).toContainText("Bob");
  network.cut();
  await expect(page.locator("#queue")).toHaveText("Nobody is in the queue");
  await skipTo(page, 591);
  await expect(page.getByRole("dialog")).toContainText(/Seats \d+ to 590 .*: Bob \(offline\)/);
  await press(page, "Wait");
  expect((await market.status()).step).toBeLessThan(590);
  await server.ask(`${market.path}/close`, {});
});

test("a double click or a held Enter acts once, and 0,5 is a half", async ({ page, server }) => {
  const market = await server.open(shop({ sea: 1 }, { sea: 2 }, 30));
  await page.goto(market.dashboard);
  const advance = page.getByRole("button", { name: "Advance" });
  await advance.dblclick({ delay: 100 });
  await expect(page.locator("#turn")).toContainText("step 2");
  await page.keyboard.down("Enter");
  await expect(page.locator("#turn")).toContainText("step 3");
  await page.keyboard.down("Enter");
  await page.keyboard.up("Enter");

  await page.getByLabel("Pace").fill("59,5");
  const sent = page.waitForRequest(
    (request) => request.url().endsWith("/bots") && request.postData(),
  );
  await page.getByRole("button", { name: "Add bots" }).dblclick({ delay: 100 });
  expect((await sent).postDataJSON()).toMatchObject({ thinkMs: 59_500 });
  await expect(page.locator("#turn")).toContainText("Step 3: ");
  await expect(page.locator("#bots-note")).toHaveText("3 bots running");
  await server.ask(`${market.path}/close`, {});
});

test("a frozen server and a dead connection are noticed", async ({ page, server, network }) => {
  const market = await server.open(ROOMS);
  await page.goto(network.via(market.dashboard));
  await expect(heading(page)).toHaveText("shop");
  await server.whileFrozen(() => expect(page.getByText("Reconnecting")).toBeVisible());
  await expect(page.getByText("Reconnecting")).toBeHidden();
  network.stall();
  network.mend();
  await server.ask(`${market.path}/advance`, { step: 3 });
  await expect(page.locator("#turn")).toContainText("step 3");
});

test("bots stop, and an outage leaves nothing untrue behind", async ({ page, browser, server }) => {
  const market = await server.open(shop({ sea: 1 }, { sea: 2 }, 30));
  await page.goto(market.dashboard);
  await page.getByLabel("Pace").fill("60");
  await press(page, "Add bots");
  await expect(page.locator("#bots-note")).toHaveText("3 bots running");
  await press(page, "Stop bots");
  await expect(page.locator("#bots-note")).toHaveText("0 bots running");
  await expect(page.locator("#turn")).toContainText("Waiting for a buyer");

  await press(page, "Add bots");
  await expect(page.locator("#turn")).toContainText("is choosing");
  const stranger = await browser.newPage();
  await stranger.goto(server.url);
  await stranger.getByLabel("Token").fill("anything");
  await server.whileDown(async () => {
    await press(page, "Advance");
    await expect(page.getByRole("alert")).toHaveText("The server cannot be reached.");
    await press(stranger, "Sign in");
    await expect(stranger.getByRole("alert")).toHaveText("The server cannot be reached.");
    await expect(heading(stranger)).toHaveText("Sign in");
  });
  await stranger.close();
  await expect(page.locator("#turn")).toContainText("has not answered since the restart");
  await expect(page.locator("#bots-note")).toHaveText("0 bots running");
  await expect(page.getByRole("alert")).toBeHidden();
});

test("prices show before a buyer comes, with floors and whole names", async ({
  page,
  context,
  server,
}) => {
  const [east, west] = ["east", "west"].map((side) => `room-with-a-sea-view-${side}`);
  const market = await server.open(shop({ [east]: 60, [west]: 70 }, { [east]: 90 }));
  await page.goto(market.dashboard);
  await expect(page.locator("#stock td:last-child")).toHaveText(["60.00", "70.00"]);
  await expect(page.getByRole("columnheader", { name: "Floor" })).toBeVisible();
  await buy(await join(context, market.join, "Ann"), east);
  await expect(page.locator("#welfare-note")).toContainText("Values of 90.00 less floors of 60.00");
  expect(await clipped(page, ".name, .u-label")).toEqual([]);
});

test("Why these prices gives forecast's reasons, and shows the drawn list at 1024 px", async ({
  page,
  server,
}) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  for (const mechanism of ["forecast", "pivotal"]) {
    const market = await server.open({ scenario: "hotel-night", mechanism, deal: true, seed: 1 });
    await server.ask(`${market.path}/bots`, { count: 1 });
    await page.goto(market.dashboard);
    await expect(page.locator("#terms")).toContainText(mechanism);
    await expect(page.locator("#status")).toHaveText("closed");
    const offers = (await market.events()).filter(({ type }) => type === "offered");
    const explain = async ({ step }) => {
      await page.getByLabel("Step to explain").fill(String(step));
      await expect(page.locator("#explainer")).toHaveAttribute("aria-busy", "false");
    };
    await explain(offers.find(({ values }) => Object.keys(values).length === 0));
    await expect(page.locator("#step-story")).toContainText("had nobody come");
    await explain(offers.reduce((most, offer) => (offer.ticket > most.ticket ? offer : most)));
    await page.locator("#lottery-box").scrollIntoViewIfNeeded();
    await expect(page.locator("th.drawn")).toBeInViewport({ ratio: 0.99 });
    expect((await cells(page, "#lottery")).flat()).not.toContain("–");
    if (mechanism === "forecast") {
      await expect(page.locator("td.why").first()).toContainText("a unit is expected to bring");
    }
  }
});

test("a dealt bundle and ticked items are bought, and add up on the dashboard", async ({
  page,
  context,
  server,
}) => {
  const request = shop({ fri: 0.1, sat: 0.2, sun: 50 }, { sun: 60 });
  request.scenario.buyers[0].types[0].bundles = [{ items: ["fri", "sat"], value: 260 }];
  const market = await server.open(request);
  await page.goto(market.dashboard);
  const ann = await join(context, market.join, "Ann");
  await buy(ann, "fri + sat");
  await expect(ann.locator("#detail")).toHaveText("You bought fri + sat for 0.30.");
  await expect(ann.locator("#gain")).toHaveText("Surplus +259.70");
  await expect
    .poll(() => cells(page, "#sales"))
    .toEqual([["1", "Ann", "fri + sat", "0.30", "260.00"]]);
  await expect(page.locator("#sold")).toHaveText("2");
  await expect(page.locator("#welfare")).toHaveText((await market.status()).welfare.toFixed(2));

  const undealt = await server.open({ ...request, deal: false });
  const bob = await join(context, undealt.join, "Bob");
  await bob.getByRole("checkbox", { name: "sat" }).check();
  await bob.getByRole("checkbox", { name: "sun" }).check();
  await press(bob, "Buy for 50.20");
  await expect(heading(bob)).toHaveText("It’s yours");
  expect((await undealt.status()).sales).toMatchObject([{ items: ["sat", "sun"], price: 50.2 }]);
});
