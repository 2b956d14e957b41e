// Short messages in a corner. Bad news stays until it is closed.

import { html } from "../shared/page.js";
import { icon } from "./icons.js";
import { iconButton } from "./parts.js";
import { word } from "./words.js";

const [SHOWN_MS, MOST] = [6000, 3];

// `tone` is "fail", "review", or none for good news.
export function toast(text, tone) {
  const toasts = document.getElementById("toasts");
  const element = html(
    "div",
    { class: `toast ${tone ?? "pass"}`, role: tone && "alert" },
    icon(tone ? "alert" : "check"),
    html("div", {}, text),
    iconButton("close", word("close"), () => element.remove()),
  );
  const earlier = [...toasts.children];
  for (const old of earlier.filter((one, index) => one.matches(".pass") || one.textContent === element.textContent || index <= earlier.length - MOST)) old.remove();
  toasts.append(element);
  if (!tone) setTimeout(() => element.remove(), SHOWN_MS);
}
