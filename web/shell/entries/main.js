import { startChrome } from "../chrome.js";
import { startEngine } from "../engine.js";
import { startRouter } from "../router.js";
import * as caseScreen from "../screens/case.js";
import * as formScreen from "../screens/form.js";
import * as home from "../screens/home.js";

startEngine();
startChrome().then(() => startRouter({ home, case: caseScreen, form: formScreen }));
