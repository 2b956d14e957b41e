"""Which members are the seismic frame."""
