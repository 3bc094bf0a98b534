"use strict";

document.querySelector("form").onsubmit = async event => {
  event.preventDefault();
  const answer = await fetch("login", { method: "POST", body: document.querySelector("input").value });
  if (answer.ok) location.reload();
  else document.querySelector("p").textContent = await answer.text();
};
