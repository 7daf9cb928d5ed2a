import { startOffline } from "../../../../../web/offline/client.js";
import { startPython } from "../../../../../web/runtime/python.js";

const seen = { progress: [], states: [], offlineStates: [] };
const python = startPython({
  onProgress: (fraction) => seen.progress.push(fraction),
  onState: (state) => seen.states.push(state),
});
const offline = location.search.includes("offline") && startOffline({ onState: (state) => seen.offlineStates.push(state) });
Object.assign(window, { python, offline, ...seen });
