"""Reads `cargo metadata`, and prints each published library once alone and once with each of its features."""

import json
import sys

for package in json.load(sys.stdin)["packages"]:
    is_library = any("lib" in target["kind"] for target in package["targets"])
    if is_library and package["publish"] != []:
        for feature in ["", *package["features"]]:
            print(package["name"], feature)
