"""What the servo catalogues share: the duty cycle, the motor, and the frame of their procedures."""
