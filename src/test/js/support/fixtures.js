import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { Network } from "./network.js";
import { Server } from "./server.js";

export { expect };

export const PHONE = { width: 375, height: 700 };

export const test = base.extend({
  server: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern.
    async ({}, use) => {
      const server = new Server();
      await server.start();
      await use(server);
      await server.remove();
    },
    { scope: "worker", timeout: 120_000 },
  ],

  network: async ({ server }, use) => {
    const network = await Network.before(server);
    await use(network);
    network.close();
  },

  /** Every page of every test must throw nothing, break no policy and give no secret away. */
  context: async ({ context, server }, use) => {
    const faults = [];
    const addresses = [];
    const secrets = [server.token];
    context.on("weberror", (fault) => faults.push(fault.error().stack));
    context.on("dialog", (dialog) => faults.push(`a script ran: ${dialog.message()}`));
    context.on("console", (message) => {
      if (/Content.Security.Policy|Trusted/i.test(message.text())) {
        faults.push(message.text());
      }
    });
    context.on("request", (request) => {
      addresses.push(request.url().split("#")[0]);
      if (request.headers().referer) {
        faults.push(`${request.url()} carries a Referer`);
      }
    });
    context.on("page", (page) =>
      page.on("websocket", (socket) => {
        addresses.push(socket.url());
        socket.on("framesent", ({ payload }) => {
          const { key, seat } = JSON.parse(payload);
          secrets.push(...[key, seat].filter(Boolean));
        });
      }),
    );
    await use(context);
    expect(faults).toEqual([]);
    expect(addresses.filter((url) => !/\/\/(127\.0\.0\.1|classroom\.test):/.test(url))).toEqual([]);
    const visible = server.log + addresses.join("\n");
    expect(secrets.filter((secret) => visible.includes(secret))).toEqual([]);
  },
});

/** A market in which every buyer has these values, and greedy posts each item at its floor. */
export function shop(floors, values, steps = 3) {
  const items = Object.entries(floors).map(([id, floor]) => ({ id, floor, supply: 2 }));
  const buyers = [{ repeat: steps, types: [{ probability: 1, values }] }];
  return { scenario: { name: "shop", items, buyers }, mechanism: "greedy", deal: true };
}

export const ROOMS = shop({ garden: 60, sea: 110.5 }, { garden: 90, sea: 200.1 });

/** Joins in a new tab, as a buyer whom the browser does not take for the last one. */
export async function join(context, link, name) {
  const page = await context.newPage();
  await page.goto(link.includes("#") ? link : `${link}#new`);
  await page.getByLabel("Your name").fill(name);
  await page.keyboard.press("Enter");
  return page;
}

export async function buy(page, item, greeting = "It’s yours") {
  await page.getByRole("radio", { name: item }).check();
  await page.getByRole("button", { name: "Buy for" }).click();
  await expect(heading(page)).toHaveText(greeting);
}

export function heading(page) {
  return page.getByRole("heading", { level: 1 });
}

export async function press(page, name) {
  await page.getByRole("button", { name, exact: true }).click();
}

/** The text of the file that a button downloads. */
export async function downloaded(within, name, page = within) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(within, name)]);
  return readFileSync(await download.path(), "utf8");
}

/** The cells of a table's body. */
export function cells(page, body) {
  return page
    .locator(`${body} tr`)
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
}

export function overflow(page) {
  return page.evaluate(
    () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
  );
}

/** Checks a screen with axe, on a desktop and at 360 px, and leaves a screenshot of each. */
export async function inspect(page, name) {
  const before = page.viewportSize();
  for (const width of [1280, 360]) {
    await page.setViewportSize({ width, height: 760 });
    await expect.poll(() => overflow(page), `${name} at ${width} px`).toBe(0);
    await page.screenshot({ path: test.info().outputPath(`${name}-${width}.png`), fullPage: true });
  }
  expect.soft(await barriers(page), name).toEqual([]);
  await page.setViewportSize(before);
}

/** What breaks axe's rules for WCAG 2.1 AA. */
export async function barriers(page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ preload: false })
    .withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"])
    .analyze();
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
}

export function number(text) {
  return /^(not on sale|sold out|none)$/.test(text) ? undefined : Number(text.replace(/[,%]/g, ""));
}

/** The texts of these elements that are cut short, or lie past the window's edge. */
export function clipped(page, selector) {
  return page
    .locator(selector)
    .evaluateAll((all) =>
      all
        .filter(
          (one) =>
            one.scrollWidth > one.clientWidth + 1 || one.getBoundingClientRect().right > innerWidth,
        )
        .map((one) => one.textContent),
    );
}

/** The tables that must be scrolled sideways to be read. */
export function scrolling(page) {
  return page
    .locator(".scroll")
    .evaluateAll((all) =>
      all.filter((it) => it.scrollWidth > it.clientWidth).map((it) => it.ariaLabel),
    );
}

/** Locks a phone: its scripts stop, and its connection dies without a word to it. */
export async function lock(page, network) {
  const browser = await page.context().newCDPSession(page);
  await browser.send("Debugger.enable");
  await browser.send("Debugger.pause");
  network.dropUnseen();
  return async () => {
    network.mend();
    await browser.detach();
  };
}
