"""What a tab and its worker hold, as DevTools reports it after collecting garbage."""

import json
from collections.abc import Callable
from typing import Any

from builder.bench.chromium import Tab
from builder.workspace import BuildError

Send = Callable[[str, dict[str, Any]], Any]
# Asking DevTools for every WebAssembly.Memory crashes Chromium 156, so the worker notes them as they come.
NOTE_MEMORIES = """() => {
  const { instantiate } = WebAssembly;
  self.memories = new Set();
  WebAssembly.instantiate = async (source, imports) => {
    const made = await instantiate(source, imports);
    const memory = (made.instance ?? made).exports.memory ?? imports?.env?.memory;
    if (memory) memories.add(memory);
    return made;
  };
}"""


def watch_workers(tab: Tab) -> None:
    """Call it before the site is opened."""
    tab.page.on("worker", lambda worker: worker.evaluate(NOTE_MEMORIES))


def _worker_of(tab: Tab) -> Send:
    """Playwright gives no DevTools session for a worker, so messages go by way of the page's."""
    devtools = tab.devtools
    targets = devtools.send("Target.getTargets")["targetInfos"]
    [worker] = (each["targetId"] for each in targets if each["type"] == "worker")
    session = devtools.send("Target.attachToTarget", {"targetId": worker})
    replies: list[dict[str, Any]] = []
    devtools.on(
        "Target.receivedMessageFromTarget", lambda event: replies.append(json.loads(event["message"]))
    )

    def send(method: str, parameters: dict[str, Any]) -> Any:
        replies.clear()
        message = json.dumps({"id": 1, "method": method, "params": parameters})
        devtools.send("Target.sendMessageToTarget", {**session, "message": message})
        while not any("id" in reply for reply in replies):
            tab.page.wait_for_timeout(5)
        return next(reply for reply in replies if "id" in reply)["result"]

    return send


def _bytes_in(send: Send) -> int:
    send("HeapProfiler.collectGarbage", {})
    usage = send("Runtime.getHeapUsage", {})
    return int(usage["usedSize"] + usage["embedderHeapUsedSize"] + usage["backingStorageSize"])


def heap_megabytes(tab: Tab) -> float:
    """Objects, the DOM, array buffers and all of WebAssembly's memory, used or not."""
    memories = tab.page.workers[0].evaluate("() => [...memories].map(({ buffer }) => buffer.byteLength)")
    if not memories:
        raise BuildError("Python's memory was made before the benchmark could note it.")
    return (_bytes_in(tab.devtools.send) + _bytes_in(_worker_of(tab)) + int(sum(memories))) / 1e6
