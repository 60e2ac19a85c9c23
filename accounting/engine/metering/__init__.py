"""From meter series to figures: gaps, calibration, and weighting by flow."""
