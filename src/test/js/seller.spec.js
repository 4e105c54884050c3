import { execFileSync } from "node:child_process";

import { cells, downloaded, expect, inspect, PHONE, press, test } from "./support/fixtures.js";
import { JAR } from "./support/server.js";

const RENTALS = "examples/rentals.csv";

/** What the command line prints. */
function stoa(command, ...more) {
  return execFileSync("java", ["-jar", JAR, ...command.split(" "), ...more], {
    encoding: "utf8",
    stdio: "pipe",
  });
}

async function giveUnits(page, supply) {
  for (const [item, units] of Object.entries(supply)) {
    await page.getByLabel(`Units you have: ${item}`).fill(String(units));
  }
}

test("a seller goes from a file to prices and a shop, as the command line would", async ({
  page,
  server,
}, info) => {
  const options = `${RENTALS} --episode day --time started --item bike --value paid --supply cargo=2,city=8,electric=4 --objective revenue --tick 0.5 --floor city=8`;
  await page.goto(`${server.url}/seller#token=${server.token}`);
  await page.getByLabel("File", { exact: true }).setInputFiles(RENTALS);
  await expect(page.getByLabel("What was sold")).toHaveValue("bike");
  await press(page, "These are right");
  await expect(page.locator("#found")).toHaveText(
    "Found 1,178 sales in 42 days, from 2025-05-05 to 2025-06-15.",
  );
  await giveUnits(page, { city: 8, electric: 4, cargo: 2 });
  await page.getByLabel("Lowest price: city").fill("8");
  await page.getByLabel("Prices in steps of").fill("0.5");

  await page.getByLabel("Highest price: city").fill("5");
  await press(page, "Test on my past sales");
  await expect(page.getByRole("alert")).toContainText("“Lowest price”, “Highest price”");
  await page.getByLabel("Highest price: city").fill("");

  // With its progress held back, the job is still on show when Cancel is pressed.
  await page.route(
    "**/v1/jobs/*",
    (route) => route.request().method() === "GET" || route.continue(),
  );
  await press(page, "Test on my past sales");
  await expect(page.getByRole("progressbar")).toBeVisible();
  const cancelling = page.waitForResponse((answer) => answer.request().method() === "DELETE");
  await press(page, "Cancel");
  expect((await cancelling).status()).toBe(204);
  await expect(page.getByRole("alert")).toHaveText("Cancelled.");
  await page.unrouteAll({ behavior: "ignoreErrors" });

  await press(page, "Test on my past sales");
  const { results, baseline } = JSON.parse(
    stoa(`backtest ${options} --holdout 14 --mechanism forecast --json`),
  );
  const money = (amount) => amount.toLocaleString("en-US", { minimumFractionDigits: 2 });
  await expect(page.locator("#figures dd")).toHaveText([
    money(results[0].revenue),
    money(baseline.revenue),
    String(results[0].sold),
  ]);
  expect(await downloaded(page, "Download the full report")).toContain("Backtest of rentals");

  // A server that restarts has lost the file, and the page sends it again.
  await server.crash();
  await server.start();
  await press(page, "Make my prices");
  stoa(`fit ${options} --out`, info.outputPath("rentals.json"));
  expect(await downloaded(page, "Download the prices")).toBe(
    stoa("prices --every step", info.outputPath("rentals.json")),
  );

  await page.getByLabel("Shop’s name").fill("bicycles");
  await press(page, "Open the shop");
  await expect(page.locator("#opened")).toHaveText("Your shop bicycles is open");
  const { prices } = await server.ask("/v1/markets/bicycles/prices");
  expect(await cells(page, "#live-prices tbody")).toEqual(
    ["cargo", "city", "electric"].map((item) => [item, money(prices[item])]),
  );
  const order = await server.ask("/v1/markets/bicycles/orders", {
    id: "first",
    items: ["city"],
    limit: prices.city,
  });
  expect(order.status).toBe("sold");

  // Through the day, the shop charges what the file says.
  const table = (await downloaded(page, "Download the prices"))
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((row) => row.split(","));
  const left = { city: 7, electric: 4, cargo: 2 };
  for (const time of ["07:00", "09:07", "11:59", "13:31", "16:00", "18:44"]) {
    await server.ask("/v1/markets/bicycles/advance", { time });
    const listed = table.filter(
      ([item, from, to, least, most]) =>
        from <= time && time < to && least <= left[item] && left[item] <= most,
    );
    expect((await server.ask("/v1/markets/bicycles/prices")).prices, time).toEqual(
      Object.fromEntries(listed.map((row) => [row[0], Number(row[5])])),
    );
  }

  await inspect(page, "sales");

  await page.getByLabel("Units you have: city").fill("9");
  await expect(page.getByRole("button", { name: "Download the prices" })).toBeHidden();
  await page.goto("about:blank");
});

test("a fault in the file is told in the form's words", async ({ page, server }) => {
  const rows = [
    "when,bike,paid",
    "01/02/2025 09:00,<b>city</b>,10",
    "02/02/2025 09:00,<b>city</b>,12",
    "03/02/2025 09:00,<b>city</b>,ask Jo",
  ];
  await page.goto(`${server.url}/seller#token=${server.token}`);
  await page.getByLabel("File", { exact: true }).setInputFiles({
    name: "till.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(rows.join("\n")),
  });
  await press(page, "These are right");
  await expect(page.getByRole("alert")).toHaveText(
    /^Line 2 of till.csv: .*choose under “Dates”\.$/,
  );
  await page.locator("#dates").selectOption("Day first");
  await press(page, "These are right");
  await expect(page.getByRole("alert")).toHaveText(
    /^Line 4 of .*tick “Skip rows that cannot be read”\.$/,
  );
  await page.getByLabel("Skip rows that cannot be read").check();
  await press(page, "These are right");
  await expect(page.locator("#items td").first()).toHaveText("<b>city</b>");
  await expect(page.locator("#reading-notes")).toContainText("Skipped 1 row");
});

const day = (offset) => new Date(Date.now() + offset * 86_400_000).toISOString().slice(0, 10);

async function choose(page, server, name, rows) {
  await page.goto(`${server.url}/seller#token=${server.token}`);
  await page
    .getByLabel("File", { exact: true })
    .setInputFiles(
      rows ? { name, mimeType: "text/csv", buffer: Buffer.from(rows.join("\n")) } : name,
    );
}

/** From step 3 to an open shop, with every default. */
async function openWithDefaults(page, supply, name) {
  await giveUnits(page, supply);
  await press(page, "Test on my past sales");
  await press(page, "Make my prices");
  await page.getByLabel("Shop’s name").fill(name);
  await press(page, "Open the shop");
  await expect(page.locator("#opened")).toHaveText(`Your shop ${name} is open`);
}

test("the example of stays opens a shop with no free night, by the defaults", async ({
  page,
  server,
}) => {
  test.slow();
  await choose(page, server, "examples/stays.csv");
  await expect(page.getByLabel("cancelled (115)")).toBeChecked();
  await expect(page.getByLabel("ok (1,298)")).not.toBeChecked();
  await press(page, "These are right");
  await expect(page.locator("#found")).toContainText("Found 1,298 stays");
  await openWithDefaults(page, { double: 6, suite: 2 }, "guest-house");
  const { prices } = await server.ask("/v1/markets/guest-house/prices");
  expect(Object.keys(prices).length).toBeGreaterThanOrEqual(2 * 90);
  expect(Math.min(...Object.values(prices))).toBeGreaterThan(40);
  await expect(page.locator("#books-hint")).toContainText("latest booking was made on 2025-08-23");
  await expect(page.locator("#steps")).not.toContainText(/--[a-z]|“[a-z]+[A-Z]|@\d/);
  await inspect(page, "stays");
});

test("a file with bookings to come offers only the rooms that are left", async ({
  page,
  server,
}) => {
  test.slow();
  const past = Array.from({ length: 120 }, (_, n) => {
    const [start, nights] = [Math.floor(n / 2) - 64, 1 + (n % 3)];
    return [
      day(start - 1 - (n % 7)),
      day(start),
      nights,
      "Double",
      1,
      80 + 10 * (n % 5),
      n % 10 ? "" : day(start - 1),
    ];
  });
  const toCome = [
    [day(-9), day(5), 2, "Double", 2, 100, ""],
    [day(0), day(6), 1, "Double", 2, 100, ""],
    [day(-9), day(8), 1, "Double", 4, 100, day(-3)],
  ];
  await choose(page, server, "hotel.csv", [
    "Booked on,Check-in,Nights,Room,Rooms,avg_price_per_room,Cancelled on",
    ...past,
    ...toCome,
  ]);
  await expect(page.getByLabel("The price is per night")).toBeChecked();
  await expect(page.getByLabel("Day of cancelling")).toHaveValue("Cancelled on");
  await expect(page.getByLabel("Leave out rows by")).toHaveValue("");
  await press(page, "These are right");
  await expect(page.getByLabel("Test on arrivals until")).toHaveValue(day(-1));
  await expect(page.getByLabel("Test on arrivals from")).toHaveValue(day(-22));
  await openWithDefaults(page, { Double: 4 }, "hotel");

  const rates = (await downloaded(page, "Download the prices"))
    .trim()
    .split(/\r?\n/)
    .map((row) => row.split(","));
  const { stock, name } = await server.ask("/v1/markets/hotel");
  const { prices } = await server.ask("/v1/markets/hotel/prices");
  for (const [offset, left] of [
    [5, 2],
    [6, 0],
    [8, 4],
  ]) {
    const [date, , rate, roomsLeft] = rates.find(([date]) => date === day(offset));
    expect([Number(roomsLeft), stock[`Double@${date}`] ?? 0]).toEqual([left, left]);
    expect(prices[`Double@${date}`]).toBe(left ? Number(rate) : undefined);
  }
  expect(name).toBe("hotel");
});

test("least prices open no shop, and Back or a reload loses nothing", async ({ page, server }) => {
  await choose(page, server, RENTALS);
  await press(page, "These are right");
  await giveUnits(page, { city: 8, electric: 4, cargo: 2 });
  await page.getByLabel("Keep my own rates").check();
  await press(page, "Test on my past sales");
  await press(page, "Make my prices");
  await expect(page.locator("#prices-key")).toContainText("These are not prices to post");
  await expect(page.getByRole("button", { name: "Open the shop" })).toBeHidden();
  const prices = await downloaded(page, "Download the prices");

  await page.goBack();
  await expect(page.locator("#verdict")).toBeVisible();
  await page.getByRole("link", { name: "All markets" }).click();
  await expect(page).not.toHaveURL(/seller/);
  await page.goBack();
  await page.reload();
  await expect(page.getByLabel("Units you have: electric")).toHaveValue("4");
  await expect(page.getByLabel("Keep my own rates")).toBeChecked();
  await expect(page.getByRole("button", { name: "Open the shop" })).toBeHidden();
  expect(await downloaded(page, "Download the prices")).toBe(prices);

  await press(page, "Make my prices");
  await expect(page.getByRole("alert")).toContainText("Choose rentals.csv again");
  await page.getByLabel("File", { exact: true }).setInputFiles(RENTALS);
  await press(page, "These are right");
  await expect(page.getByLabel("Units you have: electric")).toHaveValue("4");

  await page.setViewportSize(PHONE);
  await page.getByLabel("Highest price: city").scrollIntoViewIfNeeded();
  await expect(page.locator("#items").getByText("city")).toBeInViewport({ ratio: 1 });
  await inspect(page, "least-prices");

  await press(page, "Sign out");
  expect(await page.evaluate(() => JSON.stringify(sessionStorage))).not.toContain("electric");
});
