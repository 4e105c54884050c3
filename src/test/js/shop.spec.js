import {
  cells,
  clipped,
  downloaded,
  expect,
  inspect,
  press,
  ROOMS,
  scrolling,
  test,
} from "./support/fixtures.js";
import { dayAfter, inn, nights } from "./support/stays.js";

test("an operator opens a shop, cancels orders, changes its stock and plans again", async ({
  page,
  server,
}) => {
  const path = "/v1/markets/inn";
  const showsTheServersPrices = async () => {
    const [{ stock, held }, { prices }] = [
      await server.ask(path),
      await server.ask(`${path}/prices`),
    ];
    const rows = Object.keys(stock).map((id) => [id, stock[id], held[id] ?? 0, prices[id]]);
    const shown = async () =>
      (await cells(page, "#shop-items")).map(([id, ...numbers]) => [
        id,
        ...numbers.slice(0, 3).map(Number),
      ]);
    await expect.poll(shown).toEqual(rows);
  };

  await page.goto(server.home);
  await page.getByLabel("Kind").selectOption("shop");
  await expect(page.getByLabel("Admission")).toBeHidden();
  await page.getByLabel("Clock").selectOption("span");
  await page.getByLabel("Opens at").fill("2020-01-01T09:00");
  await page.getByLabel("Closes at").fill("2120-01-01T09:00");
  await page.getByText("More settings").click();
  await page.getByLabel("Market id").fill("inn");
  await press(page, "Open market");
  await expect(page.locator("#terms")).toContainText("from 2020-01-01 09:00 to 2120-01-01 09:00");
  await showsTheServersPrices();

  const place = (id, item, more) =>
    server.ask(`${path}/orders`, { id, items: [item], limit: 1000, ...more });
  const sale = await place("<b>a/1</b>", "suite", { buyer: "<i>Ann</i>" });
  await place("kept", "standard");
  await place("cart", "deluxe", { holdMs: 600_000 });
  await expect(page.locator("#holds")).toContainText("cart");
  const statuses = async () =>
    (await cells(page, "#orders")).map(([id, , , is]) => `${id} ${is.replace(/[\d.]+/, "")}`);
  await expect.poll(statuses).toEqual(["cart held", "kept sold", "<b>a/1</b><i>Ann</i> sold"]);
  await showsTheServersPrices();
  await inspect(page, "shop");

  await press(page, `Cancel ${sale.id}`);
  await press(page, "Cancel the order");
  await expect(page.locator("#sold")).toHaveText("1");

  const { suite } = (await server.ask(path)).stock;
  await press(page, "suite");
  await page.getByLabel("Units").fill("99");
  await press(page, "Sold elsewhere");
  await expect(page.locator("#adjust-alert")).toContainText("cannot go below 0");
  await page.getByLabel("Units").fill("1");
  await press(page, "Sold elsewhere");
  await expect(page.locator("#stock-changes")).toContainText(/suite.*−1/);
  expect((await server.ask(path)).stock.suite).toBe(suite - 1);

  await page.getByLabel("New scenario").setInputFiles("scenarios/hotel-night.json");
  await press(page, "Plan again");
  await expect(page.locator("#replan-note")).toContainText("Plan 2 is in force");
  const { step } = await server.ask(path);
  await press(page, "Next step");
  await press(page, "Move on");
  await expect(page.locator("#steps-note")).toHaveText(`Step ${step + 1} of 48`);
  await expect(page.locator("#steps")).toHaveText(/^Until \d+ \w+ \d{4}, \d\d:\d\d$/);
  await showsTheServersPrices();

  await press(page, "Close shop");
  await press(page, "Close it now");
  await page.reload();
  await expect(page.locator("#status")).toHaveText("closed");
  await expect(page.locator("#orders")).toContainText("expired");
  await expect(page.getByRole("button", { name: /Cancel|Plan again/ })).toHaveCount(0);
});

const night = (page, name) => page.getByRole("button", { name: `${name}:` });

test("a manager pins, closes and sells ranges of nights in the calendar", async ({
  page,
  server,
}) => {
  const shop = await server.open({ mode: "shop", scenario: inn("2025-07-05", { days: 30 }) });
  const posted = async () => (await server.ask(`${shop.path}/prices`)).prices;
  const before = await posted();
  await page.goto(shop.dashboard);
  await expect(night(page, "double, 5 July")).toHaveAccessibleName(
    `double, 5 July: ${before["double@2025-07-05"].toFixed(2)}, 3 left, on pace`,
  );

  await night(page, "suite, 8 July").click();
  await night(page, "double, 6 July").click();
  await page.getByLabel("Price", { exact: true }).fill("10");
  await press(page, "Pin");
  await expect(page.locator("#adjust-alert")).toContainText("“double, 6 July”");
  expect(await posted()).toEqual(before);
  await page.getByLabel("Price", { exact: true }).fill("150,0");
  await press(page, "Pin");
  await expect(page.locator("#adjust-note")).toHaveText(
    "Pinned at 150.00: double, suite for 3 nights, 6 to 8 July.",
  );
  const pinned = ["double", "suite"].flatMap((room) => nights(room, "2025-07-06", 3));
  const overrides = () => server.ask(`${shop.path}/overrides`);
  expect((await overrides()).pinned).toEqual(Object.fromEntries(pinned.map((id) => [id, 150])));
  await expect(night(page, "suite, 7 July")).toContainText("150.00pinned");

  // By the form alone, and beyond the nights on show.
  await page.getByLabel("First night").fill("2025-07-17");
  await page.getByLabel("Last night").fill("2025-07-20");
  await page.getByRole("checkbox", { name: "double" }).uncheck();
  await press(page, "Close to sales");
  await expect(night(page, "suite, 17 July")).toContainText("closed");
  expect((await overrides()).closed.sort()).toEqual(nights("suite", "2025-07-17", 4));

  await night(page, "double, 9 July").click();
  await night(page, "double, 10 July").click();
  await page.getByRole("button", { name: "Sold elsewhere" }).dblclick({ delay: 100 });
  await expect(night(page, "double, 10 July")).toContainText("2 left");
  const changes = async () =>
    (await cells(page, "#stock-changes")).map(([item, , units]) => `${item} ${units}`).sort();
  await expect.poll(changes).toEqual(["double, 10 July −1", "double, 9 July −1"]);

  const items = nights("double", "2025-07-05", 7);
  await server.ask(`${shop.path}/orders`, { id: "week", buyer: "Ann", items, limit: 1e6 });
  await expect(night(page, "double, 5 July")).toContainText("2 left1 ahead");
  await expect(page.locator("#pace")).toContainText("ahead");
  await inspect(page, "calendar");
  expect(await downloaded(page, "Rates CSV")).toMatch(/2025-07-06,double,150/);

  await page.setViewportSize({ width: 360, height: 700 });
  await page.getByLabel("Show nights from").fill("2025-07-18");
  await night(page, "suite, 19 July").click();
  await press(page, "Let Stoa price");
  await expect.poll(async () => (await overrides()).closed).toHaveLength(3);
  expect([...(await clipped(page, "#calendar button, .name")), ...(await scrolling(page))]).toEqual(
    [],
  );
});

test("a year's calendar follows a plan that adds a night and retires one", async ({
  page,
  server,
}) => {
  const year = (first) => inn(first, { days: 365 });
  const shop = await server.open({
    mode: "shop",
    mechanism: "fixed",
    scenario: year("2031-01-01"),
  });
  await page.goto(shop.dashboard);
  await expect(page.getByLabel("Show nights from")).toHaveValue("2031-01-01");
  await night(page, "double, 1 January 2031").click();
  await night(page, "double, 3 January 2031").click();

  await server.ask(`${shop.path}/replan`, { scenario: year("2031-01-02") });
  await expect(page.getByLabel("Show nights from")).toHaveValue("2031-01-02");
  await page.getByLabel("Price", { exact: true }).fill("150");
  await press(page, "Pin");
  await expect(night(page, "double, 3 January 2031")).toContainText("150.00pinned");
  const { pinned } = await server.ask(`${shop.path}/overrides`);
  expect(Object.keys(pinned).sort()).toEqual(nights("double", "2031-01-02", 2));

  await page.getByLabel("Show nights from").fill("2031-12-30");
  await expect(night(page, "suite, 1 January 2032")).toContainText("3 left");
  await expect(page.locator("#calendar button")).toHaveCount(2 * 3);
});

test("a night that a new plan finds oversold is named", async ({ page, server }) => {
  const scenario = inn("2031-01-01");
  const shop = await server.open({ mode: "shop", mechanism: "fixed", scenario });
  await page.goto(shop.dashboard);
  await expect(page.locator("#oversold")).toBeEmpty();
  const [full, ...others] = scenario.items;
  await server.ask(`${shop.path}/replan`, {
    scenario: { ...scenario, items: [{ ...full, supply: 0 }, ...others] },
    stockAsOf: "2020-01-01T00:00Z",
    oversold: { [full.id]: 1 },
  });
  await expect(page.locator("#oversold")).toContainText("off sale: double, 1 January");
});

test("orders are dated, searched and paged, and Next step asks before a night goes", async ({
  page,
  server,
}) => {
  const today = new Date().toISOString().slice(0, 10);
  const scenario = inn(today, { supply: 30 });
  const [period] = scenario.buyers;
  scenario.buyers = [0, -1, -2].map((from) => ({ ...period, repeat: 1, from, to: from - 1 }));
  const shop = await server.open({ mode: "shop", scenario, mechanism: "greedy", zone: "UTC" });
  for (let at = 0; at < 12; at++) {
    const items = nights("double", dayAfter(today, at === 0 ? 9 : 1), 2);
    await server.ask(`${shop.path}/orders`, {
      id: `o${at}`,
      buyer: `guest ${at}`,
      items,
      limit: 1e6,
    });
  }
  await page.goto(shop.dashboard);
  const listed = async () => (await cells(page, "#orders")).map(([who]) => who.split("guest")[0]);
  await expect.poll(listed).toEqual([11, 10, 9, 8, 7, 6, 5, 4, 3, 2].map((at) => `o${at}`));
  await expect(page.locator("#orders tr").first()).toContainText(`2 nights${today}`);
  await press(page, "Next orders");
  await expect.poll(listed).toEqual(["o1", "o0"]);
  const inWords = (day) =>
    new Date(day).toLocaleDateString("en-GB", { day: "numeric", month: "long", timeZone: "UTC" });
  for (const [typed, found] of [
    ["guest 7", ["o7"]],
    [inWords(dayAfter(today, 10)), ["o0"]],
    ["nobody", []],
  ]) {
    await page.getByLabel("Search orders").fill(typed);
    await expect.poll(listed).toEqual(found);
  }

  await expect(page.locator("#steps")).toHaveText(`Until ${inWords(dayAfter(today, 1))}, 00:00`);
  await press(page, "Next step");
  await expect(page.getByRole("dialog")).toContainText(`rooms for ${inWords(today)} go off sale`);
  await press(page, "Stay");
  expect(await shop.status()).toMatchObject({ step: 1 });
  await press(page, "Next step");
  await press(page, "Move on");
  await expect(page.getByLabel("Show nights from")).toHaveValue(dayAfter(today, 1));
});

test("a shop that is moved by hand tells its scenario's time", async ({ page, server }) => {
  const { scenario, mechanism } = ROOMS;
  const buyers = [{ ...scenario.buyers[0], from: "08:30", to: "10:00" }];
  const request = { mode: "shop", mechanism, scenario: { ...scenario, clock: "day", buyers } };
  await page.goto((await server.open(request)).dashboard);
  await expect(page.locator("#steps")).toHaveText("08:30");
  await press(page, "Next step");
  await expect(page.locator("#steps")).toHaveText("09:00");
});
