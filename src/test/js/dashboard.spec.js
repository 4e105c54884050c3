import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import {
  buy,
  cells,
  downloaded,
  expect,
  heading,
  join,
  number,
  overflow,
  PHONE,
  press,
  ROOMS,
  test,
} from "./support/fixtures.js";
import { jsonLines, launch } from "./support/server.js";

test("a link signs in, and its token leaves the address bar", async ({ page, server }) => {
  const market = await server.open(ROOMS);
  await page.goto(market.dashboard);
  await expect(heading(page)).toHaveText("shop");
  expect(page.url()).toBe(`${server.url}/#market=${market.id}`);
  await page.reload();
  await expect(heading(page)).toHaveText("shop");
  await press(page, "Sign out");
  await page.reload();
  await expect(heading(page)).toHaveText("Sign in");
});

test("the link of demo --watch shows its market running", async ({ page }) => {
  const directory = mkdtempSync(`${tmpdir()}/stoa-`);
  const demo = launch(directory, ["demo", "--watch"], /(http\S+#token=\S+)\s/);
  try {
    await page.goto((await demo.ready)[1]);
    await expect(page.locator("#steps")).toHaveText(/^[1-9]/);
  } finally {
    await demo.kill();
    rmSync(directory, { recursive: true });
  }
});

test("a wrong token and an unknown market are refused", async ({ page, server }) => {
  const market = await server.open(ROOMS);
  for (const fragment of ["token=wrong", `token=wrong&market=${market.id}`, "token=wröng€"]) {
    await page.goto("about:blank");
    await page.goto(`${server.url}/#${fragment}`);
    await expect(page.getByRole("alert")).toHaveText("The server does not accept this token.");
  }
  await page.goto(`${server.url}/#token=${server.token}&market=none`);
  await expect(page.getByRole("alert")).toHaveText('there is no market "none"');
});

test("bots trade, and the closed market explains each step", async ({ page, server }) => {
  const market = await server.open({ scenario: "three-types", deal: true, seed: 1 });
  await page.goto(market.dashboard);
  await page.getByLabel("Pace").fill("0");
  await press(page, "Add bots");
  await expect(page.locator("#status")).toHaveText("closed");
  const status = await market.status();
  expect(number(await page.locator("#revenue").textContent())).toBeCloseTo(status.revenue, 2);
  expect(number(await page.locator("#welfare").textContent())).toBeCloseTo(status.welfare, 2);

  const events = await market.events();
  const offers = events.filter(({ type }) => type === "offered");
  expect(offers.some(({ lottery }) => lottery.length > 1)).toBe(true);
  for (const { step, prices, lottery, ticket } of offers) {
    await expect(page.getByLabel("Step number")).toHaveValue(String(step));
    await expect(page.locator("#explainer")).toHaveAttribute("aria-busy", "false");
    const { shadow, stock } = await server.ask(`${market.path}/steps/${step}`);
    const drawn = await page.locator("#lottery .drawn").allTextContents();
    expect(drawn.map(number)).toEqual(Object.keys(stock).map((item) => prices[item]));
    const odds = number((await page.locator("th.drawn strong").textContent()).replace("<", ""));
    expect(odds).toBeCloseTo(100 * lottery[ticket].probability, 0);
    for (const [item, , units, chance] of await cells(page, "#lottery")) {
      expect(number(units)).toBe(stock[item]);
      expect(number(chance.replace("<", "")) ?? 0).toBeCloseTo(100 * (shadow[item] ?? 0), 0);
    }
    await press(page, "Next step");
  }
  const [sale] = status.sales;
  await press(page, `Explain step ${sale.step}`);
  await expect(page.locator("#step-story")).toContainText(`${sale.buyer} bought ${sale.item}`);

  expect(jsonLines(await downloaded(page, "Event log"))).toEqual(events);
  expect((await downloaded(page, "Sales CSV")).trim().split("\n")).toHaveLength(1 + status.sold);
  await page.setViewportSize(PHONE);
  await expect.poll(() => overflow(page)).toBe(0);
});

test("withdrawn units leave the stock", async ({ page, server }) => {
  const market = await server.open({ scenario: "bernoulli", mechanism: "independent", seed: 1 });
  const { stock, withdrawn } = await server.ask(`${market.path}/advance`, { step: 21 });
  expect(Object.values(withdrawn)).toContain(1);
  await page.goto(market.dashboard);
  await expect(page.locator("#stock td:nth-child(3)")).toHaveText(
    Object.keys(stock).map((item) => (withdrawn[item] ? "0 / 1 (1 withdrawn)" : "1 / 1")),
  );
});

test("the operator advances, and closes after a question", async ({ page, context, server }) => {
  const market = await server.open({ ...ROOMS, deal: false });
  await page.goto(market.dashboard);
  await press(page, "Advance");
  await expect(page.locator("#step-story")).toContainText("Nobody came");
  await expect(page.getByRole("button", { name: "Add bots" })).toBeHidden();
  await buy(await join(context, market.join, "Ann"), "sea");
  await expect(page.locator("#revenue")).toHaveText("110.50");
  await expect(page.locator("#welfare")).toHaveText("–");
  await press(page, "Close market");
  await press(page, "Keep it open");
  expect(await market.status()).toMatchObject({ status: "open", step: 3 });
  await press(page, "Close market");
  await press(page, "Close it now");
  await expect(page.locator("#status")).toHaveText("closed");
});

test("links are copied and used over a classroom's plain HTTP", async ({
  page,
  context,
  server,
}) => {
  const inClass = (link) => link.replace("127.0.0.1", "classroom.test");
  const pasted = async () => {
    const pad = await context.newPage();
    await pad.setContent("<textarea></textarea>");
    await pad.getByRole("textbox").press("ControlOrMeta+V");
    return pad.getByRole("textbox").inputValue();
  };
  const open = await server.open(ROOMS);
  await page.goto(inClass(open.dashboard));
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  await press(page, "Copy");
  await expect(page.getByText("Copied.")).toBeVisible();
  expect(await pasted()).toBe(inClass(open.join));

  const seated = await server.open({ ...ROOMS, admission: "seats" });
  const links = seated.seats.map((seat) => `${inClass(seated.join)}#seat=${seat}`);
  await page.goto(inClass(seated.dashboard));
  await press(page, "Copy seat links");
  await expect(page.getByText("Copied 3 links")).toBeVisible();
  expect((await pasted()).split("\n")).toEqual(links);
  expect(await downloaded(page, "Seats CSV")).toContain(`\r\n3,${links[2]}\r\n`);
  await buy(await join(context, links[0], "Ann"), "sea");
});
