import {
  buy,
  cells,
  clipped,
  downloaded,
  expect,
  heading,
  join,
  overflow,
  PHONE,
  press,
  ROOMS,
  shop,
  test,
} from "./support/fixtures.js";

test.use({ viewport: PHONE });

test("a buyer needs only the keyboard", async ({ page, server }) => {
  const market = await server.open(ROOMS);
  await page.goto(market.join);
  await expect(page.getByLabel("Your name")).toBeFocused();
  await page.keyboard.type("Ann\n");
  await expect(page.getByRole("heading", { name: "Your offer" })).toBeFocused();
  await expect(page.locator(".choice small")).toHaveText([
    "Worth 90.00 to you",
    "Surplus +30.00",
    "Worth 200.10 to you",
    "Surplus +89.60",
  ]);
  for (const key of ["Tab", "ArrowDown", "Tab", "Enter"]) {
    await page.keyboard.press(key);
  }
  await expect(page.locator("#detail")).toHaveText("You bought sea for 110.50.");
  await expect(page.locator("#gain")).toHaveText("Surplus +89.60");
});

test("prices that differ never look equal, and fit a phone", async ({ context, server }) => {
  const floors = {
    a: 0.3,
    b: 0.1 + 0.2,
    c: 1e-9,
    d: 2e-9,
    e: 0,
    ["f".repeat(200)]: 999999999999999.9,
  };
  const market = await server.open(shop(floors, { a: 1 }));
  const page = await join(context, market.join, "Ann");
  await expect(page.locator(".price")).toHaveText([
    "0.30",
    "0.30000000000000004",
    "0.000000001",
    "0.000000002",
    "0.00",
    "999,999,999,999,999.90",
  ]);
  expect(await overflow(page)).toBe(0);
});

test("the queue moves up, and can be left", async ({ context, server }) => {
  const market = await server.open(ROOMS);
  const ann = await join(context, market.join, "Ann");
  await expect(heading(ann)).toContainText("Your offer");
  const bob = await join(context, market.join, "Bob");
  await expect(bob.locator("#ahead")).toHaveText("1");
  const cy = await join(context, market.join, "Cy");
  await expect(cy.locator("#ahead")).toHaveText("2");
  await press(bob, "Leave the queue");
  await expect(bob.getByLabel("Your name")).toHaveValue("Bob");
  await expect(cy.locator("#ahead")).toHaveText("1");
  await press(ann, "Pass");
  await expect(heading(ann)).toHaveText("You passed");
  await expect(heading(cy)).toHaveText("Your offer Step 2");

  await press(ann, "Join again");
  await expect(ann.locator("#ahead")).toHaveText("1");
  await server.ask(`${market.path}/close`, {});
  await expect(heading(cy)).toHaveText("The market closed");
  await expect(heading(ann)).toHaveText("This market has closed");
  expect(await cells(ann, "#visits")).toEqual([["1", "nothingReceipt", "0.00", "0.00"]]);
});

test("the countdown runs, and a reload does not reset it", async ({ context, server }) => {
  const page = await join(context, (await server.open(ROOMS)).join, "Ann");
  await expect(page.getByRole("timer")).toHaveText(/^4:([0-4]\d|5[0-7])$/);
  const before = await page.getByRole("timer").textContent();
  await page.reload();
  expect((await page.getByRole("timer").textContent()) <= before).toBe(true);
});

test("an offer that is not answered runs out", async ({ context, server }) => {
  const page = await join(context, (await server.open({ ...ROOMS, deadlineMs: 500 })).join, "Ann");
  await expect(heading(page)).toHaveText("Time ran out");
});

test("a receipt comes once the market has closed", async ({ context, server }) => {
  const market = await server.open({ ...ROOMS, deal: false });
  const page = await join(context, market.join, "Ann");
  await expect(page.locator(".choice")).toHaveText(["garden60.00", "sea110.50"]);
  await buy(page, "sea");
  await press(page, "Receipt");
  await expect(page.getByRole("alert")).toContainText("once the market has closed");
  await server.ask(`${market.path}/close`, {});
  expect(JSON.parse(await downloaded(page, "Receipt"))).toMatchObject({
    commitment: market.commitment,
    result: { item: "sea", price: 110.5 },
  });
});

test("a seat outlives its tab, and serves one browser", async ({ browser, context, server }) => {
  const market = await server.open({ ...ROOMS, admission: "seats" });
  const link = `${market.join}#seat=${market.seats[0]}`;
  const first = await join(context, link, "Ann");
  await expect(heading(first)).toContainText("Your offer");
  await first.close();

  const elsewhere = await browser.newContext();
  const stranger = await elsewhere.newPage();
  await stranger.goto(link);
  await expect(stranger.getByText("used in another browser")).toBeVisible();
  await elsewhere.close();

  const second = await context.newPage();
  await second.goto(link);
  await buy(second, "sea");
  await expect(second.getByRole("button", { name: "Join again" })).toBeHidden();
  await expect(second.locator("#next")).toContainText("Come back to this link after the close");
});

test("a link that leads nowhere says why", async ({ page, server }) => {
  const market = await server.open({ ...ROOMS, admission: "seats" });
  await page.goto(`${server.url}/join/none`);
  await expect(heading(page)).toHaveText("There is no such market");
  await page.goto(market.join);
  await expect(heading(page)).toHaveText("You need a seat");
  await server.ask(`${market.path}/advance`, { step: 2 });
  for (const [seat, why] of [
    [market.seats[1].slice(0, -1), "Check that you have the whole link"],
    [market.seats[0], "turn has passed"],
  ]) {
    await page.goto("about:blank");
    await page.goto(`${market.join}#seat=${seat}`);
    await expect(page.getByText(why)).toBeVisible();
  }
  await page.goto(`${market.join}/#seat=${market.seats[2]}`);
  await expect(heading(page)).toHaveText("Join the market");
});

test("visits add up, a loss is called one, and a new tab has them all", async ({
  context,
  server,
}) => {
  const long = "a-room-with-a-view-of-the-sea-and-of-the-harbour";
  const market = await server.open(
    shop({ [long]: 0.1, attic: 1200.2 }, { [long]: 0.3, attic: 1100 }, 4),
  );
  const first = await join(context, market.join, "Ann");
  await buy(first, long);
  await press(first, "Join again");
  await buy(first, "attic", "You bought at a loss");
  await press(first, "Join again");
  await expect(first).toHaveTitle(/^Your turn/);
  await first.close();

  const page = await context.newPage();
  await page.setViewportSize({ width: 320, height: 900 });
  await page.goto(market.join);
  await expect(heading(page)).toHaveText("Your offer Step 3");
  expect(await cells(page, "#history tfoot")).toEqual([["In all", "", "1,200.30", "−100.00"]]);
  expect(await clipped(page, ".name, #history button")).toEqual([]);
  expect(await overflow(page)).toBe(0);

  await press(page, "Join as someone else");
  await press(page, "Give it up");
  await expect(page.getByLabel("Your name")).toHaveValue("");
  await expect(page.locator("#history")).toBeHidden();
});

test("joining as someone else asks first, and keeps the earlier receipts", async ({
  context,
  server,
}) => {
  const market = await server.open(shop({ sea: 1 }, { sea: 2 }, 9));
  const page = await join(context, market.join, "Ann");
  await buy(page, "sea");
  await press(page, "Join again");
  await expect(heading(page)).toHaveText("Your offer Step 2");
  await press(page, "Join as someone else");
  await press(page, "Keep it");
  await expect(heading(page)).toHaveText("Your offer Step 2");
  await press(page, "Join as someone else");
  await press(page, "Give it up");
  await page.getByLabel("Your name").fill("Bob");
  await press(page, "Join");
  await expect(heading(page)).toHaveText("Your offer Step 3");

  await server.ask(`${market.path}/close`, {});
  await expect(heading(page)).toHaveText("The market closed");
  await page.reload();
  await press(page, "Go back to Ann");
  await expect(heading(page)).toHaveText("You passed");
  expect(
    JSON.parse(await downloaded(page.locator("#visits tr").first(), "Receipt", page)),
  ).toMatchObject({
    result: { item: "sea", step: 1 },
  });
  await expect(page.getByRole("button", { name: "Go back to Bob" })).toBeVisible();
});

test("a result learns of the close, and shows the commitment", async ({ context, server }) => {
  const market = await server.open(ROOMS);
  const page = await join(context, market.join, "Ann");
  await buy(page, "sea");
  await expect(page.locator("#commitment")).toHaveText(market.commitment);
  await server.ask(`${market.path}/close`, {});
  await expect(page.locator("#next")).toContainText("This market has closed");
  await expect(page.getByRole("button", { name: "Join again" })).toBeHidden();
});

test("the second tap of a double tap misses the next screen", async ({ context, server }) => {
  const market = await server.open(ROOMS);
  const page = await join(context, market.join, "Ann");
  await page.getByRole("radio", { name: "sea" }).check();
  // What a finger would hit on Join again at the instant that it appears.
  const hit = page.evaluate(
    () =>
      new Promise((found) => {
        new MutationObserver(() => {
          const box = document.getElementById("again")?.getBoundingClientRect();
          if (box) {
            found(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2).tagName);
          }
        }).observe(document.body, { childList: true, subtree: true });
      }),
  );
  await press(page, "Pass");
  expect(await hit).toBe("HTML");
  await press(page, "Join again");
  await expect(heading(page)).toHaveText("Your offer Step 2");
});

test("a seat in two tabs buys once, from either, and the other tab says so", async ({
  context,
  server,
}) => {
  const market = await server.open({ ...ROOMS, admission: "seats" });
  const link = `${market.join}#seat=${market.seats[0]}`;
  const first = await join(context, link, "Ann");
  await expect(heading(first)).toContainText("Your offer");
  const second = await context.newPage();
  await second.goto(link);
  await expect(heading(second)).toContainText("Your offer");
  await buy(first, "garden");
  await expect(heading(second)).toHaveText("Answered in another tab");
  await expect(second.locator("#detail")).toHaveText("There you bought garden for 60.00.");
});

test("an offer says when a surplus of 0 is meant to buy", async ({ context, server }) => {
  const request = shop({ sea: 100 }, { sea: 100 });
  request.scenario.ties = "buy";
  const page = await join(context, (await server.open(request)).join, "Ann");
  await expect(page.locator("#advice")).toContainText("at a surplus of 0");
  await expect(page.locator(".surplus.gain")).toHaveText("Surplus 0.00");
});

test("leaving the queue in one tab leaves it in the other", async ({ context, server }) => {
  const market = await server.open({ ...ROOMS, admission: "seats" });
  const link = `${market.join}#seat=${market.seats[2]}`;
  const first = await join(context, link, "Ann");
  await expect(first.locator("#ahead")).toHaveText("2");
  const second = await context.newPage();
  await second.goto(link);
  await press(second, "Leave the queue");
  for (const tab of [first, second]) {
    await expect(heading(tab)).toHaveText("Join the market");
  }
  expect(await market.status()).toMatchObject({ waiting: 0 });
});
