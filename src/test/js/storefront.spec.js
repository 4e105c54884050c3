import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { test as base, expect, inspect, press, shop as selling } from "./support/fixtures.js";
import { JAR } from "./support/server.js";
import { inn } from "./support/stays.js";

const FIT = `--episode day --time started --item bike --value paid
  --supply city=8,electric=4,cargo=2 --objective revenue --tick 0.5`.split(/\s+/);

const test = base.extend({
  /** Starts the example's back end for a shop, and gives its address. */
  storefront: async ({ server }, use) => {
    const children = [];
    await use(async (shop, more) => {
      const args = ["examples/shop/server.js", `${server.url}${shop.path}/prices`, "0"];
      const wanted = { name: `storefront ${shop.id}`, scope: "orders", market: shop.id };
      const { key } = await server.ask("/v1/keys", wanted);
      const env = { ...process.env, STOA_KEY: key, ...more };
      const child = spawn("node", args, { env, stdio: ["ignore", "pipe", "inherit"] });
      children.push(child);
      return /http\S+/.exec((await once(child.stdout, "data"))[0])[0];
    });
    children.forEach((child) => child.kill());
  },
});

const price = (page, item) => page.getByRole("listitem").filter({ hasText: item }).locator("span");
const summary = (page) => page.locator("#summary");

test("a shop fitted from a CSV shows live prices, holds at checkout and confirms", async ({
  context,
  server,
  storefront,
}) => {
  const fit = ["-jar", JAR, "fit", "examples/rentals.csv", ...FIT];
  const scenario = JSON.parse(execFileSync("java", fit, { stdio: "pipe" }));
  const clock = { zone: "Europe/Lisbon", date: "2099-05-05" };
  const shop = await server.open({ mode: "shop", scenario, ...clock });
  const posted = async () => (await server.ask(`${shop.path}/prices`)).prices;
  const address = await storefront(shop);
  const [ann, bob] = [await context.newPage(), await context.newPage()];
  await Promise.all([ann.goto(address), bob.goto(address)]);

  const first = (await posted()).cargo;
  await expect(price(bob, "cargo")).toHaveText(first.toFixed(2));
  await press(ann, "Buy cargo");
  await expect(summary(ann)).toHaveText(`We are holding cargo for ${first.toFixed(2)}`);
  const second = (await posted()).cargo;
  expect(second).toBeGreaterThan(first);
  await expect(price(bob, "cargo")).toHaveText(second.toFixed(2));

  await press(bob, "Buy cargo");
  await expect(price(ann, "cargo")).toHaveText("Not available");
  await press(bob, "Cancel");
  await expect(price(ann, "cargo")).toHaveText(second.toFixed(2));

  await server.whileDown(() => expect(bob.getByRole("status")).toHaveText("Reconnecting…"));
  await ann.reload();
  await press(ann, "Confirm");
  await expect(summary(ann)).toHaveText(`It’s yours: cargo for ${first.toFixed(2)}`);
  expect(await shop.status()).toMatchObject({ revenue: first, sold: 1, holds: 0, orders: 2 });

  await server.ask(`${shop.path}/close`, {});
  await expect(bob.getByRole("status")).toHaveText("The shop has closed.");
});

test("an abandoned checkout gives its unit back, and a visitor is no operator", async ({
  page,
  server,
  storefront,
}) => {
  const shop = await server.open({ mode: "shop", scenario: "hotel-night" });
  const { stock } = await shop.status();
  const address = await storefront(shop, { HOLD_SECONDS: "1" });
  await page.goto(address);
  await press(page, "Buy suite");
  await expect(summary(page)).toHaveText("Your hold ran out");

  const status = async (method, path, body) =>
    (await fetch(address + path, { method, body })).status;
  const order = `orders/web-${"0".repeat(32)}`;
  expect(await status("GET", "orders")).toBe(404);
  expect(await status("POST", "close")).toBe(404);
  expect(await status("PUT", order, "{")).toBe(400);
  expect(await status("PUT", order, '{"item": "suite", "limit": 0}')).toBe(409);
  expect(await shop.status()).toMatchObject({ status: "open", stock, orders: 1, revenue: 0 });
});

test("the storefront tells the truth of an order, where the customer is looking", async ({
  page,
  server,
  storefront,
}) => {
  const floors = Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`bike-${at}`, 5]));
  const { scenario, mechanism } = selling(floors, { "bike-29": 9 });
  const shop = await server.open({ mode: "shop", scenario, mechanism });
  const rival = { id: "rival", items: ["bike-29"], limit: 5 };
  await server.ask(`${shop.path}/orders`, { ...rival, id: "first" });
  await page.goto(await storefront(shop));
  const overtaken = async (route) => {
    await server.ask(`${shop.path}/orders`, rival);
    await route.continue();
  };
  await page.route("**/orders/*", overtaken, { times: 1 });
  await press(page, "Buy bike-29");
  await expect(page.getByRole("alert")).toHaveText("That one has just gone.");
  await expect(page.getByRole("alert")).toBeInViewport({ ratio: 1 });
  await server.ask(`${shop.path}/orders/rival/cancel`, {});
  await expect(page.getByRole("alert")).toBeHidden();

  await page.getByRole("button", { name: "Buy bike-29" }).dblclick({ delay: 100 });
  await expect(summary(page)).toHaveText("We are holding bike-29 for 5.00");
  await expect(summary(page)).toBeInViewport({ ratio: 1 });
  await press(page, "Confirm");
  await expect(summary(page)).toContainText("It’s yours");
  const reference = await page.locator("#reference").textContent();
  await server.ask(`${shop.path}/orders/${reference}/cancel`, {});
  await expect(summary(page)).toHaveText("Your order is cancelled");

  await press(page, "Buy bike-0");
  await expect(summary(page)).toContainText("bike-0");
  await page.getByRole("link", { name: reference }).click();
  await expect(summary(page)).toHaveText("Your order is cancelled");
});

test("a guest books two rooms for a week, and changes the stay", async ({
  page,
  server,
  storefront,
}) => {
  const shop = await server.open({
    mode: "shop",
    mechanism: "greedy",
    scenario: inn("2025-07-05"),
  });
  await page.goto(await storefront(shop));
  await expect(page.locator("#total")).toContainText("double, 5 to 6 July, 1 night: ");
  await page.getByLabel("Departure").fill("2025-07-30");
  await expect(page.locator("#total")).toContainText("25 nights: not available");
  await page.getByLabel("Departure").fill("2025-07-12");
  await page.getByLabel("Rooms").fill("2");
  await expect(page.locator("#total")).toContainText(/^2 × double, 5 to 12 July, 7 nights: \d/);
  const agreed = async () => (await page.locator("#total").textContent()).replace(":", " for");
  const booked = await agreed();
  await press(page, "Book");
  await expect(summary(page)).toHaveText(`We are holding ${booked}`);
  await inspect(page, "storefront");
  await press(page, "Confirm");
  await expect(summary(page)).toHaveText(`It’s yours: ${booked}`);

  await press(page, "Change");
  await page.getByLabel("Arrival").fill("2025-07-07");
  await page.getByLabel("Departure").fill("2025-07-13");
  await expect(page.locator("#total")).toContainText(/^2 × double, 7 to 13 July, 6 nights: \d/);
  const changed = await agreed();
  await press(page, "Change my stay");
  await expect(summary(page)).toHaveText(`It’s yours: ${changed}`);
  const { stock, orders } = await shop.status();
  expect([orders, stock["double@2025-07-06"], stock["double@2025-07-12"]]).toEqual([1, 3, 1]);
});
