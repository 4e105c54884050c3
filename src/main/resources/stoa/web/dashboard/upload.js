import { messageOf } from "../common/alerts.js";
import { ask } from "../common/operator.js";

const MOST_BYTES = 256 * 2 ** 20;

/**
 * Opens a market on a scenario file. The file's text goes into the request as it stands, starting
 * on line 2, so the server alone judges it and the place of an error maps back to the file.
 *
 * @param {object} settings
 * @param {File} file
 * @returns {Promise<{id: string}>}
 */
export async function openWithFile(settings, file) {
  const text = await read(file);
  try {
    const body = `${JSON.stringify(settings).slice(0, -1)},"scenario":\n${text}\n}`;
    return await ask("v1/markets", new Blob([body]));
  } catch (failure) {
    const place = /^request:(\d+):(\d+): (?:scenario(?:\.|: ))?(.*)$/s.exec(messageOf(failure));
    if (!place || place[1] === "1") {
      throw failure;
    }
    const line = Number(place[1]) - 1;
    const where =
      line > text.split("\n").length ? "at its end" : `line ${line}, column ${place[2]}`;
    throw new Error(`${file.name}, ${where}: ${place[3]}`, { cause: failure });
  }
}

/** @param {File} file */
async function read(file) {
  if (file.size > MOST_BYTES) {
    throw new Error(`${file.name} is larger than the limit of 256 MB.`);
  }
  const content = await file.arrayBuffer().catch(() => {
    // Browsers refuse a file that was saved again after it was picked.
    throw new Error(`${file.name} has changed or cannot be read. Choose it again.`);
  });
  const bytes = new Uint8Array(content);
  let text;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`${file.name} is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
  }
  if (text.trim() === "") {
    throw new Error(`${file.name} is empty.`);
  }
  return text;
}

/**
 * JSON starts with an ASCII character, so UTF-16 shows by its mark or by a zero byte.
 *
 * @param {Uint8Array} bytes
 */
function encodingOf([first, second]) {
  if (first === 0xff || second === 0) {
    return "utf-16le";
  }
  return first === 0xfe || first === 0 ? "utf-16be" : "utf-8";
}
