import { expect, ROOMS, test } from "./support/fixtures.js";

test("a market's page gives its certificate in words", async ({ page, server }) => {
  const market = await server.open(ROOMS);
  await page.goto(market.dashboard);
  await expect(page.locator("#certificate")).toHaveText(
    /^If the odds are right, \S+ gets at least [\d.]+% of the welfare .* summed exactly/,
  );
});
