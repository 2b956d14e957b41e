"""The takedown against a frame analysis by PyNite, on seeded buildings."""
