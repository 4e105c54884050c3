import {
  buy,
  cells,
  clipped,
  expect,
  heading,
  join,
  press,
  ROOMS,
  test,
} from "./support/fixtures.js";

test.use({ timezoneId: "UTC" });

test("markets are found, sorted, compared and deleted", async ({ page, context, server }) => {
  const id = (item) => `listed-economics-101-tuesday-${item}`;
  for (const item of ["sea", "garden"]) {
    const market = await server.open({ ...ROOMS, id: id(item), seed: "s33d" });
    await buy(await join(context, market.join, "Ann"), item);
  }
  await server.open(ROOMS);
  const { openedAt } = await server.ask(`/v1/markets/${id("sea")}/close`, {});
  const listed = page.locator("#markets a");

  await page.goto(server.home);
  await page.getByLabel("Search").fill("S33D greedy");
  await expect(listed).toHaveText([id("garden"), id("sea")]);
  await press(page, "Welfare");
  await expect(listed).toHaveText([id("sea"), id("garden")]);
  expect((await cells(page, "#markets"))[0].slice(2)).toEqual([
    openedAt.slice(0, 10) + openedAt.slice(11, 16),
    "closedturns",
    "greedyfor welfare",
    "s33d",
    "1 / 3",
    "1",
    "110.50",
    "89.60",
  ]);
  expect(await clipped(page, "#markets .name")).toEqual([]);

  const tick = (item) => page.getByLabel(`Select ${id(item)}`).check();
  await tick("sea");
  await tick("garden");
  await press(page, "Delete");
  await expect(page.getByRole("alert")).toHaveText(
    `Close these before deleting them: ${id("garden")}.`,
  );
  await press(page, "Compare two");
  await expect
    .poll(() => cells(page, "#compared-figures"))
    .toContainEqual(["Revenue", "110.50", "60.00", "−50.50"]);
  expect(await cells(page, "#compared-sales")).toEqual([
    ["1", "sea for 110.50", "garden for 60.00"],
  ]);

  await page.goBack();
  await tick("sea");
  await press(page, "Delete");
  await press(page, "Delete for good");
  await expect(listed).toHaveText([id("garden")]);
  expect((await server.fetch(`/v1/markets/${id("sea")}`)).status).toBe(404);
});

test("a new tab is signed in by the others, and signed out with them", async ({
  page,
  context,
  server,
}) => {
  const market = await server.open(ROOMS);
  await page.goto(server.home);
  await expect(heading(page)).toHaveText("Markets");
  const tab = await context.newPage();
  await tab.goto(`${server.url}/#market=${market.id}`);
  await expect(heading(tab)).toHaveText("shop");
  expect(await tab.evaluate(() => JSON.stringify(localStorage))).not.toContain(server.token);
  await press(tab, "Sign out");
  await expect(heading(page)).toHaveText("Sign in");
});
