import { cells, expect, number, press, test } from "./support/fixtures.js";

const ITEMS = 200;
const STEPS = 10_000;

function largeScenario() {
  const id = (at) => `item-${at % ITEMS}`;
  const type = (at) => ({
    probability: 0.3,
    values: Object.fromEntries(
      [1, 7, 31].map((stride) => [id(at * stride + stride), 20 + ((at * stride * 37) % 80)]),
    ),
  });
  return {
    name: "large",
    items: Array.from({ length: ITEMS }, (_, at) => ({ id: id(at), supply: 25 })),
    buyers: Array.from({ length: STEPS / 20 }, (_, at) => ({
      repeat: 20,
      types: [0, 1, 2].map((kind) => type(3 * at + kind)),
    })),
  };
}

// One posts lotteries over a few items, and the other a price for nearly every item.
for (const mechanism of ["pivotal", "forecast"]) {
  test(`${mechanism}: the dashboard's work stays bounded at 200 items and 10,000 steps`, async ({
    page,
    server,
  }) => {
    test.setTimeout(900_000);
    const patiently = expect.configure({ timeout: 600_000 });
    await page.addInitScript(() => {
      window.work = { frames: 0, longestTaskMs: 0 };
      const request = window.requestAnimationFrame;
      window.requestAnimationFrame = (draw) =>
        request((time) => (window.work.frames++, draw(time)));
      new PerformanceObserver((tasks) => {
        const durations = tasks.getEntries().map(({ duration }) => duration);
        window.work.longestTaskMs = Math.max(window.work.longestTaskMs, ...durations);
      }).observe({ type: "longtask" });
    });
    const market = await server.open({ scenario: largeScenario(), mechanism, deal: true, seed: 1 });

    /** Waits until the page has shown the last step. Times are printed, and never asserted. */
    async function follow(how, start) {
      const began = Date.now();
      await start();
      await patiently(page.locator("#steps")).toHaveText("10,000");
      const ms = Date.now() - began;
      const { frames, longestTaskMs } = await page.evaluate(() => window.work);
      const elements = await page.locator("*").count();
      console.log(
        `${how}: ${ms} ms, ${frames} drawings, longest task ${longestTaskMs} ms (0 is under 50), ${elements} elements`,
      );
      expect(elements).toBeLessThan(1000);
      // A drawing for each event would be 30,000.
      expect(frames).toBeLessThan(STEPS / 2);
    }

    await page.goto(market.dashboard);
    await follow("live", () => server.ask(`${market.path}/bots`, { count: 4 }));
    await follow("from the log", () => page.reload());

    const { sales, revenue, stock } = await market.status();
    expect(number(await page.locator("#revenue").textContent())).toBeCloseTo(revenue, 1);
    await press(page, "Next sales");
    expect((await cells(page, "#sales")).map(([step]) => number(step))).toEqual(
      sales
        .slice(-12, -6)
        .map(({ step }) => step)
        .reverse(),
    );
    await press(page.locator(".card:has(#stock)"), "Next items");
    expect((await cells(page, "#stock"))[0]).toContain(`${stock["item-8"]} / 25`);
    await press(page, "Chart item-8");
    await expect(page.locator("#price-chart .u-legend")).toContainText("item-8");
    const { step, item, price } = sales[sales.length >> 1];
    await page.getByLabel("Step to explain").fill(String(step));
    await expect(page.locator("#explainer")).toHaveAttribute("aria-busy", "false");
    const drawn = page
      .locator("#lottery tr", { has: page.getByTitle(item, { exact: true }) })
      .locator(".drawn");
    expect(number(await drawn.textContent())).toBe(price);
  });
}
