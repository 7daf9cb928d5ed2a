// The two snippets for a set of parameters. The browser's own serialiser escapes them.
import { element } from "../dom.js";
import { t } from "../strings.js";
import { PASSED_ON, SANDBOX } from "./protocol.js";

const PLAIN_HEIGHT = "760";

/** @param {string} path */
export const inSite = (path) => new URL(path, location.href).href;

/**
 * @param {[string, string][]} parameters
 * @returns {Record<string, string>} the element's
 */
export function attributesFor(parameters) {
  const named = parameters.filter(([name]) => PASSED_ON.includes(name));
  const values = new URLSearchParams(parameters.filter(([name]) => !PASSED_ON.includes(name) && name !== "origin"));
  return { ...Object.fromEntries(named), ...(`${values}` && { values: `${values}` }), title: t("embed.live.frame_title") };
}

/** @param {[string, string][]} parameters */
export function elementSnippet(parameters) {
  const fallback = element("a", { href: inSite("./") }, t("embed.live.frame_title"));
  const selector = element(/** @type {"div"} */ ("gearpick-selector"), attributesFor(parameters), fallback);
  return `<script src="${inSite("embed.js")}" async></script>\n${selector.outerHTML}`;
}

/** @param {[string, string][]} parameters */
export function iframeSnippet(parameters) {
  const src = inSite(parameters.length ? `embed.html?${new URLSearchParams(parameters)}` : "embed.html");
  const size = { width: "100%", height: PLAIN_HEIGHT, frameborder: "0" };
  const rights = { allow: "clipboard-write", sandbox: SANDBOX };
  return element("iframe", { src, title: t("embed.live.frame_title"), ...size, loading: "lazy", ...rights }).outerHTML;
}
