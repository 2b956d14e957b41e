// The workbench's sentences and numbers, in the page's language.

import { report, say } from "../shared/page.js";
import { get } from "./api.js";

export const LANGUAGES = { en: "English", id: "Bahasa Indonesia" };

export async function loadWords(lang) {
  document.documentElement.lang = lang;
  report.words = await get("words");
  report.decimal = report.words.decimal_mark;
}

export const word = (key, values) => say(`workbench.${key}`, values);

const locale = () => (document.documentElement.lang === "en" ? "en-GB" : document.documentElement.lang);
const decimals = (value, digits) => value.toFixed(digits).replace(".", report.decimal);
// A failing ratio is never shown as 1.00.
export const ratioText = (ratio) => decimals(ratio > 1 ? Math.max(ratio, 1.001) : ratio, ratio > 1 && ratio < 1.005 ? 3 : 2);
export const dateText = (iso) => new Date(iso).toLocaleString(locale(), { dateStyle: "medium", timeStyle: "short" });

export function sizeText(bytes) {
  const power = Math.max(1, Math.min(3, Math.floor(Math.log2(bytes) / 10)));
  return `${decimals(Math.max(bytes / 1024 ** power, 1), power > 1 ? 1 : 0)} ${["kB", "MB", "GB"][power - 1]}`;
}
