"""One package a catalogue, beside the steps that they share."""
