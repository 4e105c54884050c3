import { download, find, input, say, show } from "../common/dom.js";
import { runOperatorPage } from "../common/sign-in.js";
import { opening, reading, showColumns, showKindOfRows } from "./columns.js";
import { showValues } from "./filter.js";
import { Upload } from "./jobs.js";
import { showPrices } from "./prices.js";
import { restoreAnswers, savedProgress, saveProgress } from "./progress.js";
import { showBacktest } from "./results.js";
import { rules, season, showItems, tested } from "./rules.js";
import { askForHours, openShop, showShop } from "./shop.js";
import { hideAfter, step } from "./steps.js";

/** @type {Upload | undefined} */
let upload;

addEventListener("pagehide", () => upload?.forget());
addEventListener("signout", () => (upload = undefined));

runOperatorPage((fragment, left) => {
  show("seller");
  document.title = "Prices from your past sales · Stoa";
  const saved = savedProgress();
  const { results } = saved;
  let fileName = saved.file;

  /**
   * @param {object} settings
   * @param {import("./jobs.js").Work} work
   */
  function run(settings, work) {
    if (!upload) {
      throw new Error(
        fileName
          ? `Choose ${fileName} again in step 1. Your answers stay.`
          : "Choose a file first.",
      );
    }
    return upload.run(settings, work);
  }

  /** @type {import("./steps.js").Step[]} */
  const steps = [
    {
      id: "file-step",
      next: "columns-step",
      ask: (work) => run({ kind: "preview", ...opening() }, work),
      show: (preview) => showColumns(fileName, preview),
    },
    {
      id: "columns-step",
      next: "rules-step",
      ask: (work) => run({ kind: "survey", ...reading() }, work),
      show: showItems,
    },
    {
      id: "rules-step",
      next: "test-step",
      ask: (work) => run({ kind: "backtest", ...reading(), ...rules(), ...tested() }, work),
      show: showBacktest,
    },
    {
      id: "test-step",
      next: "prices-step",
      ask: (work) => run({ kind: "prices", ...reading(), ...rules(), ...season() }, work),
      show(prices) {
        showPrices(prices);
        askForHours(prices.clock);
      },
    },
    {
      id: "shop-step",
      next: "open-step",
      ask: (work) => openShop(results["test-step"], work),
      show: showShop,
    },
  ];

  /** Drops the results that an answer has outdated, and keeps the rest. */
  function save() {
    steps.filter(({ next }) => find(next).hidden).forEach(({ id }) => delete results[id]);
    saveProgress(fileName, results);
  }

  /** @type {(id: string, file: string) => void} */
  const offer = (id, file) =>
    download(
      `${fileName.replace(/(\.\w+){1,2}$/, "")}-${file}`,
      new Blob([results[id].files[file]]),
    );

  /** @param {string} [advice] */
  function showFileName(advice = "") {
    find("reopen").hidden = !upload;
    say("chosen-file", fileName && `Chosen: ${fileName}. ${advice}`);
  }

  left.addEventListener("abort", () => upload?.forget());
  // Otherwise choosing the same file again, once it is mended, would not count as a change.
  input("file").onclick = () => (input("file").value = "");
  input("file").oninput = (event) => event.stopPropagation();
  input("file").onchange = () => {
    const file = input("file").files?.[0];
    if (file) {
      const resumed = !upload && file.name === fileName && results["file-step"];
      upload?.forget();
      [upload, fileName] = [new Upload(file), file.name];
      showFileName();
      if (resumed) {
        document.querySelectorAll("[role=alert]").forEach((alert) => alert.replaceChildren());
        // The file may have changed, so its rows are counted again before anything is priced.
        hideAfter(find("columns-step"));
      } else {
        find("file-step", HTMLFormElement).requestSubmit();
      }
    }
  };
  input("sales").onchange = input("stays").onchange = find("cancelled").onchange = showKindOfRows;
  find("get-report").onclick = () => offer("rules-step", "report.html");
  find("get-prices").onclick = () => offer("test-step", "prices.csv");
  find("steps").addEventListener("input", save);

  for (const each of steps) {
    step(each, left, (result) => {
      results[each.id] = result;
      save();
    });
    if (results[each.id]) {
      each.show(results[each.id]);
      restoreAnswers(saved.answers);
      // Some fields exist only once others have their answers.
      showValues();
      showKindOfRows();
      restoreAnswers(saved.answers);
      find(each.next).hidden = false;
    }
  }
  showFileName(upload ? "" : "To run a step again, first choose it again. Your answers stay.");
});
