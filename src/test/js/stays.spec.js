import {
  buy,
  cells,
  clipped,
  expect,
  inspect,
  join,
  press,
  scrolling,
  test,
} from "./support/fixtures.js";
import { inn } from "./support/stays.js";

const WEEK = "double, 5 to 12 July, 7 nights";

/** Every guest wants the week. */
function weekly(more) {
  const scenario = inn("2025-07-05");
  scenario.buyers[0].types = [{ ...scenario.buyers[0].types[0], probability: 1 }];
  return { scenario, mechanism: "greedy", deal: true, ...more };
}

test("a week is one line with its price, for the buyer and on the dashboard", async ({
  page,
  context,
  server,
}) => {
  const market = await server.open(weekly());
  const ann = await join(context, market.join, "Ann");
  await ann.setViewportSize({ width: 360, height: 640 });
  await expect(ann.locator(".choice").first()).toContainText(`${WEEK}350.00Worth 700.00`);
  await ann.getByRole("radio", { name: WEEK }).check();
  expect(await clipped(ann, ".name, .price")).toEqual([]);

  await inspect(ann, "offer");
  await ann.getByText("Or tick nights").click();
  for (const box of await ann.getByRole("checkbox").all()) {
    await ann.keyboard.press("Tab");
    await expect(box).toBeFocused();
    const [{ y, height }, bar] = [
      await box.boundingBox(),
      await ann.locator(".answers").boundingBox(),
    ];
    expect(y + height, "the focus is above the Buy bar").toBeLessThan(bar.y);
  }
  await buy(ann, WEEK);
  await expect(ann.locator("#detail")).toHaveText(`You bought ${WEEK} for 350.00.`);
  await inspect(ann, "result");

  await page.goto(market.dashboard);
  await expect(page.locator("#terms")).toContainText("priced by greedy for revenue");
  await expect(page.locator("#step-story")).toHaveText(`Ann bought ${WEEK} for 350.00.`);
  await expect
    .poll(async () => (await cells(page, "#lottery")).slice(0, 2))
    .toEqual([
      [WEEK, "350.00", "3", "700.00", expect.stringContaining("the sum")],
      ["double, 5 July", "50.00", "3", "only with others", expect.stringContaining("First come")],
    ]);
  for (const tab of [page, ann]) {
    expect(await tab.locator("main").innerText()).not.toMatch(/@|shadow/);
  }
  await inspect(page, "market");
  await page.setViewportSize({ width: 360, height: 640 });
  await expect.poll(() => scrolling(page), "tables that hide a column").toEqual([]);
});

test("Compare calls two scenarios the same only if they are", async ({ page, server }) => {
  const ids = [];
  for (const scenario of [weekly().scenario, weekly().scenario, inn("2025-07-05")]) {
    const market = await server.open(weekly({ scenario, seed: 1 }));
    await server.ask(`${market.path}/bots`, { count: 1 });
    ids.push(market.id);
  }
  await page.goto(`${server.home}&compare=${ids[0]}&with=${ids[1]}`);
  await expect(page.locator("#compare-note")).toContainText("the same scenario");
  await page.getByRole("link", { name: "All markets" }).click();
  await expect(page.locator("#markets")).toContainText("for revenue");
  await page.getByLabel("Search").fill("inn");
  await page.getByLabel(`Select ${ids[0]}`).check();
  await page.getByLabel(`Select ${ids[2]}`).check();
  await press(page, "Compare two");
  await expect(page.locator("#compare-note")).toContainText("the scenarios differ");
  await expect(page.locator("#compared-sales")).toContainText(`${WEEK} for 350.00`);
  await expect(page.locator("#compared-figures")).toContainText("Objectiverevenuerevenue");
  await inspect(page, "compare");
});
