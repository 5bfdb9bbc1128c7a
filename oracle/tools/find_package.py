"""Print a package's version, and then the path of its file of some name, if one is asked for.

usage: find_package.py PACKAGE FILE
"""

import sys
from importlib.metadata import distribution


def main() -> None:
    name, wanted = sys.argv[1:]
    package = distribution(name)
    paths = [file.locate() for file in package.files or [] if file.name == wanted]
    print(package.version, paths[0] if wanted else "", sep="\n")


if __name__ == "__main__":
    main()
