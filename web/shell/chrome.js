// The header and footer: settings, a failed start, and the state of the offline copy.
import { startOffline } from "../offline/client.js";
import { button, find, findAll, on } from "./dom.js";
import { loadFragment } from "./fragments.js";
import { reopen } from "./router.js";
import { chooseSetting, settings } from "./settings.js";
import { learnStrings, t } from "./strings.js";

/** @typedef {import("./settings.js").SettingName} SettingName */

let offlineState = "unavailable";
/** @type {ReturnType<typeof startOffline>} */
let offline;

export async function startChrome() {
  learnStrings(find(document, "#header"));
  on(document, "change", "[data-setting]", (/** @type {HTMLSelectElement} */ select) => choose(select));
  on(document, "click", "[data-retry]", reopen);
  document.addEventListener("click", ({ target }) => {
    if (target instanceof Element && !target.closest(".settings")) closeSettings();
  });
  on(document, "keydown", ".settings", (menu, event) => {
    if (/** @type {KeyboardEvent} */ (event).key !== "Escape") return;
    closeSettings();
    find(menu, "summary").focus();
  });
  offline = startOffline({
    onState(state) {
      offlineState = state;
      showOfflineState();
    },
  });
  await translate();
}

const closeSettings = () => find(document, ".settings").removeAttribute("open");

/** @param {HTMLSelectElement} select */
async function choose(select) {
  const name = /** @type {SettingName} */ (select.dataset.setting);
  chooseSetting(name, select.value);
  if (name === "theme") return;
  if (name === "language") {
    await translate();
    find(document, ".settings").setAttribute("open", "");
    find(document, "#setting-language").focus();
  }
  await reopen();
}

async function translate() {
  const page = document.documentElement;
  if (page.lang !== settings.language) {
    try {
      const chrome = await loadFragment("chrome");
      for (const part of ["#header", "#footer"]) find(document, part).replaceWith(find(chrome, part));
      page.lang = settings.language;
    } catch {
      settings.language = page.lang;
    }
  }
  for (const select of /** @type {HTMLSelectElement[]} */ (findAll(document, "[data-setting]"))) {
    select.value = settings[/** @type {SettingName} */ (select.dataset.setting)];
  }
  showOfflineState();
}

function showOfflineState() {
  const status = find(document, "#offline-state");
  status.dataset.state = offlineState;
  status.textContent = offlineState === "unavailable" ? "" : t(`shell.live.offline.${offlineState}`);
  if (offlineState !== "update-ready") return;
  status.append(button(t("shell.live.update"), () => reopen().then(offline.applyUpdate)));
}
