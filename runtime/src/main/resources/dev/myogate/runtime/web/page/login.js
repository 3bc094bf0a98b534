import { post, takeKeyFromAddress } from "./api.js";
import { el, form } from "./dom.js";
import { Notice } from "./notice.js";

const notice = new Notice();
const input = el("input", { id: "token", type: "password", required: "", autocomplete: "current-password" });

/** A pasted link does as well as its key. */
async function logIn() {
  if (await notice.run(() => post("login", input.value.replace(/.*#key=/, "")))) location.reload();
}

function useScannedKey() {
  const key = takeKeyFromAddress();
  if (!key) return;
  input.value = key;
  logIn();
}

document.body.append(
  el(
    "main",
    { class: "card" },
    el("h1", { class: "brand" }, el("img", { src: "page/icon.svg", alt: "" }), "myogate"),
    el("p", {}, "Scan the QR code that ", el("code", {}, "myogate access"), " prints on the gateway."),
    el("label", { for: "token" }, "Or enter its link, or the token"),
    form(logIn, input, el("button", { class: "primary" }, "Log in")),
    notice.element,
  ),
);
addEventListener("hashchange", useScannedKey);
useScannedKey();
