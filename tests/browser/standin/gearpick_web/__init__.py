"""The least site that the runtime can run, with a handler that misbehaves on request."""
