import { daysAfter, today } from "../common/dates.js";
import { download, find, input, show } from "../common/dom.js";
import { runOperatorPage } from "../common/sign-in.js";
import { reading, showColumns, showKindOfRows } from "./columns.js";
import { ofStays } from "./fields.js";
import { Upload } from "./jobs.js";
import { showBacktest, showPrices } from "./results.js";
import { rules, showItems, tested } from "./rules.js";
import { askForHours, openShop } from "./shop.js";
import { step } from "./steps.js";
import { showNotes } from "./words.js";

runOperatorPage((fragment, left) => {
  show("seller");
  document.title = "Prices from your past sales · Stoa";
  /** @type {Upload} */
  let upload;
  /** @type {Record<string, Blob>} the latest of each file that a job has made */
  const files = {};
  let mechanism = "";

  /**
   * @param {object} settings
   * @param {import("./jobs.js").Work} work
   */
  async function run(settings, work) {
    const outcome = await upload.run(settings, work);
    Object.assign(files, outcome.files);
    return outcome.result;
  }

  /** @param {string} file */
  function save(file) {
    download(`${upload.file.name.replace(/(\.\w+){1,2}$/, "")}-${file}`, files[file]);
  }

  addEventListener("pagehide", () => upload?.forget(), { signal: left });
  left.addEventListener("abort", () => upload?.forget());
  // Otherwise choosing the same file again, once it is mended, would not count as a change.
  input("file").onclick = () => (input("file").value = "");
  input("file").onchange = () => {
    const file = input("file").files?.[0];
    if (file) {
      upload?.forget();
      upload = new Upload(file);
      find("reopen").hidden = false;
      find("file-step", HTMLFormElement).requestSubmit();
    }
  };
  input("sales").onchange = input("stays").onchange = showKindOfRows;
  input("sell-from").value = daysAfter(today(), 1);
  input("sell-to").value = daysAfter(today(), 28);

  step("file-step", ["columns-step"], left, async (work) => {
    if (!upload) {
      throw new Error("Choose a file first.");
    }
    const sheet = input("sheet").value.trim() || undefined;
    showColumns(upload.file.name, await run({ kind: "preview", sheet }, work));
  });
  step("columns-step", ["rules-step"], left, async (work) => {
    showItems(await run({ kind: "survey", ...reading() }, work));
  });
  step("rules-step", ["test-step"], left, async (work) => {
    showBacktest(await run({ kind: "backtest", ...reading(), ...rules(), ...tested() }, work));
  });
  find("get-report").onclick = () => save("report.html");
  step("test-step", ["prices-step", "shop-step"], left, async (work) => {
    const stretch = ofStays() && { from: input("sell-from").value, to: input("sell-to").value };
    const result = await run({ kind: "prices", ...reading(), ...rules(), ...stretch }, work);
    mechanism = result.mechanism;
    showPrices(await files["prices.csv"].text(), result.guide);
    showNotes("assumptions", result.problems);
    askForHours(result.clock);
  });
  find("get-prices").onclick = () => save("prices.csv");
  step("shop-step", ["open-step"], left, (work) =>
    openShop(files["scenario.json"], mechanism, work),
  );
});
