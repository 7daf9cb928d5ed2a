import json

EDITION = "first"


def handle(request_json, payload):
    """Run the request's `run`, then answer with the value of its `value`."""
    request = json.loads(request_json)
    names = {"payload": payload, "EDITION": EDITION}
    exec(request.get("run", ""), names)
    return json.dumps(eval(request["value"], names))


def warm_up():
    json.was_warmed_up = True
