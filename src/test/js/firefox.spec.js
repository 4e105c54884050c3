// Playwright drives only its own build of Firefox; Puppeteer drives an ordinary one, such as Debian's.
import puppeteer from "puppeteer-core";
import { expect, ROOMS, test } from "./support/fixtures.js";

test("a class runs in Firefox, over plain HTTP", async ({ server }) => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr",
    extraPrefsFirefox: { "network.dns.localDomains": "classroom.test" },
  });
  const faults = [];
  async function visit(link) {
    const page = await browser.newPage();
    page.on("pageerror", (fault) => faults.push(fault.message));
    await page.goto(link.replace("127.0.0.1", "classroom.test"));
    return page;
  }
  const text = (page, selector) =>
    expect.poll(() =>
      page.evaluate((css) => document.querySelector(css)?.textContent ?? "", selector),
    );
  async function tap(page, selector) {
    await page.waitForSelector("body:not(.untappable)");
    await page.click(selector);
  }

  try {
    const market = await server.open(ROOMS);
    const ann = await visit(market.join);
    await text(ann, "h1").toBe("Join the market");
    expect(await ann.evaluate(() => isSecureContext)).toBe(false);
    await ann.type("#name", "Ann");
    await tap(ann, "#join button");
    await text(ann, "h1").toContain("Your offer");
    await tap(ann, ".choice:last-child");
    await tap(ann, "#buy");
    await text(ann, "#detail").toBe("You bought sea for 110.50.");

    const dashboard = await visit(market.dashboard);
    await text(dashboard, "#revenue").toBe("110.50");
    await tap(dashboard, "#close");
    await tap(dashboard, "dialog .danger");
    await text(dashboard, "#status").toBe("closed");

    await text(await visit(market.join), "#next").toContain("This market has closed");
    await text(await visit(server.url), "#markets").toContain(market.id);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
