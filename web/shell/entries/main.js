import { startChrome } from "../chrome.js";
import { startEngine } from "../engine.js";
import { startRouter } from "../router.js";
import * as caseScreen from "../screens/case.js";
import * as formScreen from "../screens/form.js";
import * as home from "../screens/home.js";

if (window.top === window) {
  startEngine();
  startChrome().then(() => startRouter({ home, case: caseScreen, form: formScreen }));
} else {
  // Only that page knows how to behave inside another.
  location.replace(`embed.html${location.search}${location.hash}`);
}
