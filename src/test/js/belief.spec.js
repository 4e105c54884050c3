import { expect, test } from "./support/fixtures.js";

for (const mode of ["turns", "shop"]) {
  test(`the page of ${mode} under adaptive follows its belief`, async ({ page, server }) => {
    const market = await server.open({ mode, scenario: "hotel-night", mechanism: "adaptive" });
    await page.goto(market.dashboard);
    await expect(page.locator("#believed-demand")).toHaveText(/^108/);
    await server.ask(`${market.path}/advance`, { step: 30 });
    await expect(page.locator("#believed-demand")).toHaveText(/^[1-6]\d(\.\d+)?\s?%/);
    await expect(page.locator("#believed-values-note")).toContainText("likely");
  });
}
