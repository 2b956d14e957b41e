"""The child process that reads models, so that a crash or a stall in native code can be named. It imports little."""
