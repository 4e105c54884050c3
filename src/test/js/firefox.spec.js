import { firefox } from "@playwright/test";
import { buy, cells, expect, heading, join, press, ROOMS, test } from "./support/fixtures.js";

test("a class runs in Firefox, over plain HTTP", async ({ server }) => {
  // The channel drives an ordinary Firefox, such as Debian's, by WebDriver BiDi.
  const browser = await firefox.launch({
    channel: "moz-firefox",
    executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr",
    args: [],
    firefoxUserPrefs: { "network.dns.localDomains": "classroom.test" },
  });
  try {
    const inClass = (link) => link.replace("127.0.0.1", "classroom.test");
    const market = await server.open(ROOMS);
    const context = await browser.newContext();
    const faults = [];
    context.on("weberror", (fault) => faults.push(fault.error().message));
    const page = await context.newPage();
    await page.goto(inClass(market.dashboard));
    await expect(heading(page)).toHaveText("shop");
    expect(await page.evaluate(() => isSecureContext)).toBe(false);

    const ann = await join(context, inClass(market.join), "Ann");
    await buy(ann, "sea");
    await page.bringToFront();
    await expect
      .poll(() => cells(page, "#sales"))
      .toEqual([["1", "Ann", "sea", "110.50", "200.10"]]);
    await press(page, "Close market");
    await press(page, "Close it now");
    await expect(page.locator("#status")).toHaveText("closed");

    const back = await context.newPage();
    await back.goto(inClass(market.join));
    await expect(back.locator("#next")).toContainText("This market has closed");
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
