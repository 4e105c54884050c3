import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { cells, downloaded, expect, overflow, PHONE, press, test } from "./support/fixtures.js";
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
    stoa("prices --by-time", info.outputPath("rentals.json")),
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

  await page.screenshot({ path: info.outputPath("seller.png"), fullPage: true });
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ preload: false })
    .analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
  await page.setViewportSize(PHONE);
  expect(await overflow(page)).toBe(0);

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

test("a hotel's stays become a rate calendar and a shop", async ({ page, server }, info) => {
  const day = (offset) => new Date(Date.now() + offset * 86_400_000).toISOString().slice(0, 10);
  const rows = Array.from({ length: 120 }, (_, n) => {
    const [start, nights] = [Math.floor(n / 2) - 62, 1 + (n % 3)];
    const status = n % 10 ? "ok" : "cancelled";
    return [
      day(start - 1 - (n % 7)),
      day(start),
      day(start + nights),
      "Double",
      nights * (80 + 10 * (n % 5)),
      status,
    ];
  });
  const file = info.outputPath("hotel.csv");
  writeFileSync(file, ["Booked on,Check-in,Check-out,Room,Price,Status", ...rows].join("\n"));
  await page.goto(`${server.url}/seller#token=${server.token}`);
  await page.getByLabel("File", { exact: true }).setInputFiles(file);
  await expect(page.getByLabel("a stay of one or more nights")).toBeChecked();
  await press(page, "These are right");
  await expect(page.locator("#reading-notes")).toContainText(
    /marks 12 of the rows.*fill in “Leave out rows where”/,
  );
  await page.getByLabel("is one of").fill("cancelled");
  await press(page, "These are right");
  await expect(page.locator("#found")).toContainText("Found 108 stays");
  await giveUnits(page, { Double: 3 });
  await press(page, "Test on my past sales");
  const paid = rows.slice(-56).reduce((sum, row) => sum + (row[5] === "ok" ? row[4] : 0), 0);
  await expect(page.locator("#paid")).toContainText(
    `really paid ${paid.toLocaleString("en-US")}.00`,
  );

  await page.getByLabel("Price arrivals from").fill(day(5));
  await page.getByLabel("Price arrivals until").fill(day(8));
  await press(page, "Make my prices");
  expect(await downloaded(page, "Download the prices")).toMatch(
    new RegExp(`^date,item,supply,price.*\\s+${day(5)},Double,3,\\d`),
  );
  await page.getByLabel("Shop’s name").fill("hotel");
  await press(page, "Open the shop");
  await expect(page.locator("#live-prices")).toContainText(`Double@${day(5)}`);
  await page.screenshot({ path: info.outputPath("hotel.png"), fullPage: true });
});
