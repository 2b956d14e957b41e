"""Bytes to sheets and TOML keys, as people save them."""
