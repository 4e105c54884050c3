import {
  barriers,
  buy,
  expect,
  heading,
  join,
  overflow,
  PHONE,
  press,
  ROOMS,
  test,
} from "./support/fixtures.js";

for (const [colorScheme, viewport] of [
  ["light", { width: 1280, height: 800 }],
  ["dark", PHONE],
]) {
  test.describe(`${colorScheme}, ${viewport.width} px`, () => {
    test.use({ colorScheme, viewport });

    test("every screen fits, and passes axe's rules for WCAG 2.1 AA", async ({
      page,
      context,
      server,
    }, info) => {
      async function check(tab, screen) {
        await tab.screenshot({ path: info.outputPath(`${screen}.png`), fullPage: true });
        expect.soft(await barriers(tab), screen).toEqual([]);
        expect.soft(await overflow(tab), screen).toBe(0);
      }

      const market = await server.open(ROOMS);
      const other = await server.open({
        scenario: "hotel-night",
        mechanism: "forecast",
        deal: true,
        seed: 1,
      });
      await server.ask(`${other.path}/bots`, { count: 1 });
      await page.goto(market.join);
      await expect(heading(page)).toHaveText("Join the market");
      await check(page, "join");
      const ann = await join(context, market.join, "Ann");
      await ann.getByRole("radio", { name: "sea" }).check();
      await check(ann, "offer");
      const bob = await join(context, market.join, "Bob");
      await expect(bob.locator("#ahead")).toHaveText("1");
      await check(bob, "queue");
      await buy(ann, "sea");
      await check(ann, "result");

      await page.goto(server.url);
      await expect(heading(page)).toHaveText("Sign in");
      await check(page, "sign-in");
      await page.goto(server.home);
      await page.getByLabel(`Select ${market.id}`).check();
      await page.getByLabel(`Select ${other.id}`).check();
      await check(page, "list");
      await press(page, "Compare two");
      await expect(page.locator("#compared-sales")).toContainText("sea");
      await check(page, "compare");
      await page.goto(other.dashboard);
      await expect(page.locator("td.why").first()).toBeVisible();
      await check(page, "closed-market");
      await page.goto(market.dashboard);
      await expect(page.locator("#clock")).toContainText("runs out");
      await check(page, "market");
      await press(page, "Close market");
      await check(page, "question");
    });
  });
}
