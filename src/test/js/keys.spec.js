import { cells, expect, inspect, PHONE, press, scrolling, test } from "./support/fixtures.js";

test("a key is made, shown once, and ended", async ({ page, server }) => {
  const shop = await server.open({ mode: "shop", scenario: "hotel-night" });
  await page.goto(`${server.url}/keys#token=${encodeURIComponent(server.token)}`);
  await page.getByLabel("Name").fill("front desk");
  await page.getByLabel("Scope").selectOption("read");
  await page.getByLabel("Only for this market").fill(shop.id);
  await press(page, "Make key");
  await expect(page.getByLabel("Copy it now")).toBeFocused();
  const key = await page.getByLabel("Copy it now").inputValue();
  expect((await server.fetch(shop.path, undefined, key)).status).toBe(200);
  await expect
    .poll(() => cells(page, "#keys"))
    .toContainEqual([expect.stringContaining(`front deskFor ${shop.id}`), "read", "End"]);
  await inspect(page, "keys");
  await page.setViewportSize(PHONE);
  expect(await scrolling(page)).toEqual([]);

  await page.reload();
  await page.getByLabel("Name").fill("front desk");
  await press(page, "Make key");
  await expect(page.locator("#alert")).toContainText("already");
  await expect(page.getByLabel("Copy it now")).toBeHidden();
  await press(page, "End front desk");
  await press(page, "End the key");
  await expect(page.getByRole("button", { name: "End front desk" })).toBeHidden();
  expect((await server.fetch(shop.path, undefined, key)).status).toBe(401);
  expect(server.log).not.toContain(key);
});
