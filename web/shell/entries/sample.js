// All that the sample shop's page does by script: it shows the request for a quote.
const enquiry = /** @type {HTMLElement} */ (document.getElementById("enquiry"));

document.addEventListener("gearpick-quote", (event) => {
  const { designation, verdict, example_inputs, checks, case: given } = /** @type {CustomEvent} */ (event).detail;
  const verdicts = Object.fromEntries(checks.map((/** @type {any} */ check) => [check.id, check.verdict]));
  const received = { designation, verdict, case: given, example_inputs, checks: verdicts };
  enquiry.querySelector("pre")?.replaceChildren(JSON.stringify(received, null, 2));
  enquiry.hidden = false;
  enquiry.querySelector("h2")?.focus();
});
