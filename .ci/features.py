"""Reads `cargo metadata`, and prints each published library once alone and once with each of its features."""

import json
import sys

# Each of these takes minutes to compile. The workspace's build checks them together, and the slim one none.
FORMATS = {"default", "excel", "laz", "parquet", "png", "shapefile"}

for package in json.load(sys.stdin)["packages"]:
    is_library = any("lib" in target["kind"] for target in package["targets"])
    if is_library and package["publish"] != []:
        for feature in ["", *sorted(package["features"].keys() - FORMATS)]:
            print(package["name"], feature)
