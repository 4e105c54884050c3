import AxeBuilder from "@axe-core/playwright";
import { cells, expect, overflow, PHONE, press, test } from "./support/fixtures.js";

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
      (await cells(page, "#shop-items")).map(([id, ...numbers]) => [id, ...numbers.map(Number)]);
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
  const statuses = async () => (await cells(page, "#orders")).map(([id, , is]) => `${id} ${is}`);
  await expect.poll(statuses).toEqual(["cart held", "kept sold", "<b>a/1</b><i>Ann</i> sold"]);
  await showsTheServersPrices();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.screenshot({ path: test.info().outputPath("shop.png"), fullPage: true });

  await press(page, `Cancel ${sale.id}`);
  await press(page, "Cancel the order");
  await expect(page.locator("#sold")).toHaveText("1");

  const { suite } = (await server.ask(path)).stock;
  await page.getByLabel("Item", { exact: true }).fill("suite");
  await page.getByLabel("Units, + or −").fill("-99");
  await press(page, "Change stock");
  await expect(page.locator("#restock-alert")).toContainText("cannot go below 0");
  await page.getByLabel("Units, + or −").fill("-1");
  await press(page, "Change stock");
  await expect(page.locator("#restock-note")).toHaveText(`${suite - 1} in stock`);

  await page.getByLabel("New scenario").setInputFiles("scenarios/hotel-night.json");
  await press(page, "Plan again");
  await expect(page.locator("#replan-note")).toContainText("Plan 2 is in force");
  const { step } = await server.ask(path);
  await press(page, "Next step");
  await expect(page.locator("#steps")).toHaveText(`${step + 1} of 48`);
  await showsTheServersPrices();

  await page.setViewportSize(PHONE);
  expect(await overflow(page)).toBe(0);
  await press(page, "Close shop");
  await press(page, "Close it now");
  await page.reload();
  await expect(page.locator("#status")).toHaveText("closed");
  await expect(page.locator("#orders")).toContainText("expired");
  await expect(page.getByRole("button", { name: /Cancel|Plan again/ })).toHaveCount(0);
});
