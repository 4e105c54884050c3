import { buy, cells, expect, heading, join, press, ROOMS, shop, test } from "./support/fixtures.js";

test("a person buys, across a reload, in a market made on the dashboard", async ({
  page,
  context,
  server,
}) => {
  await page.goto(server.url);
  await page.getByLabel("Token").fill(server.token);
  await press(page, "Sign in");
  await page.locator("#scenario").selectOption("hotel-night");
  await page.getByLabel("Seconds to answer").fill("300");
  await page.getByText("More settings").click();
  await page.getByLabel("Seed", { exact: true }).fill("1");
  await press(page, "Open market");
  await expect(heading(page)).toHaveText("hotel-night");
  const link = await page.getByLabel("Join link").inputValue();
  const path = `/v1/markets/${link.split("/").at(-1)}`;
  await page.getByLabel("Skip to step").fill("46");
  await press(page, "Advance");
  await expect(page.locator("#turn")).toHaveText("Waiting for a buyer at step 46");

  const ann = await join(context, link, "Ann");
  await expect(heading(ann)).toContainText("Your offer");
  await expect(page.locator("#turn")).toHaveText("Step 46: Ann is choosing");
  const offer = await ann.locator(".choice").allTextContents();
  await ann.reload();
  await expect(ann.locator(".choice")).toHaveText(offer);

  const item = await ann.locator(".choice .name").first().textContent();
  const price = await ann.locator(".choice .price").first().textContent();
  expect((await cells(page, "#stock")).find(([id]) => id === item).at(-1)).toBe(price);
  await buy(ann, item, /^(It’s yours|You bought at a loss)$/);
  await expect
    .poll(() => cells(page, "#sales"))
    .toEqual([["46", "Ann", item, price, expect.any(String)]]);
  expect((await server.ask(path)).sales).toMatchObject([
    { step: 46, buyer: "Ann", item, price: Number(price) },
  ]);

  await ann.reload();
  await expect(ann.locator("#detail")).toHaveText(`You bought ${item} for ${price}.`);
  expect(await server.ask(path)).toMatchObject({ step: 47, sold: 1 });
});

test("the pages recover when the server is lost", async ({ page, context, server }) => {
  const market = await server.open(ROOMS);
  await page.goto(market.dashboard);
  await buy(await join(context, market.join, "Ann"), "garden");
  const bob = await join(context, market.join, "Bob");
  await bob.getByRole("radio", { name: "sea" }).check();
  const cy = await join(context, market.join, "Cy");
  await expect(page.locator("#queue")).toHaveText("1 in the queue: Cy");

  await server.crash();
  try {
    for (const tab of [page, bob, cy]) {
      await expect(tab.getByText("Reconnecting")).toBeVisible();
    }
    await press(bob, "Buy for 110.50");
    await expect(bob.getByText("Sending your purchase")).toBeVisible();
  } finally {
    await server.start();
  }

  await expect(heading(bob)).toHaveText("It’s yours");
  await buy(cy, "sea");
  await expect
    .poll(() => cells(page, "#sales"))
    .toEqual([
      ["3", "Cy", "sea", "110.50", "200.10"],
      ["2", "Bob", "sea", "110.50", "200.10"],
      ["1", "Ann", "garden", "60.00", "90.00"],
    ]);
  await expect(page.locator("#revenue")).toHaveText("281.00");
  await expect(page.locator("#welfare")).toHaveText("209.20");
  await expect(page.locator("#status")).toHaveText("closed");
  await expect(page.getByText("Reconnecting")).toBeHidden();
});

test("names stay text", async ({ page, context, server }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const floors = { [markup]: 1, ["__proto__"]: 2, constructor: 3 };
  const request = shop(floors, { [markup]: 5, ["__proto__"]: 4 });
  request.scenario.name = markup;
  const market = await server.open(request);
  await page.goto(market.dashboard);
  const buyer = await join(context, market.join, markup);
  await expect(buyer.locator(".choice .name")).toHaveText(Object.keys(floors));
  await expect(buyer.locator(".surplus")).toHaveText([
    "Surplus +4.00",
    "Surplus +2.00",
    "Surplus −3.00",
  ]);
  await expect(page.locator("#turn")).toContainText(markup);
  await buy(buyer, markup);

  await expect.poll(() => cells(page, "#sales")).toEqual([["1", markup, markup, "1.00", "5.00"]]);
  await expect(page.locator("#lottery .name")).toHaveText(Object.keys(floors));
  await expect(page.locator("#price-chart .u-legend")).toContainText(markup);
  await expect(heading(page)).toHaveText(markup);
  await expect(page.locator("main img")).toHaveCount(0);
  await expect(buyer.locator(".column img")).toHaveCount(0);
  await page.getByRole("link", { name: "All markets" }).click();
  await expect(page.locator("#markets")).toContainText(markup);
});

test("the policy allows only the server's own files, and only the pages' files are served", async ({
  server,
}) => {
  for (const path of ["/", "/join/any", "/assets/vendor/uplot.js"]) {
    const { status, headers } = await server.fetch(path, undefined, "");
    expect(status).toBe(200);
    expect(headers.get("content-security-policy")).toMatch(
      /^default-src 'none'; script-src 'self';/,
    );
    expect(headers.get("content-security-policy")).not.toMatch(/unsafe|\*|:/);
    expect(headers.get("referrer-policy")).toBe("no-referrer");
  }
  for (const path of ["none.js", "common/protocol.d.ts", "..%2fscenarios%2fbernoulli.json"]) {
    expect((await server.fetch(`/assets/${path}`)).status).toBe(404);
  }
});
