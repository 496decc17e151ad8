"""Links examples/firmware for a Cortex-M4, and checks that it is small and has no heap.

usage: firmware.py MP11_INCLUDE_DIR
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
TARGET = CHECKOUT / "examples/firmware/target"
FLASH_LIMIT = 4096
OPTIONS = """-std=c++20 -mcpu=cortex-m4 -mthumb -Os -fno-exceptions -fno-rtti -ffunction-sections -fdata-sections
    -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror
    --specs=nano.specs --specs=nosys.specs -nostartfiles -Wl,--gc-sections -Wl,--fatal-warnings""".split()


def main() -> int:
    if not shutil.which("arm-none-eabi-g++"):
        print("skipped: install gcc-arm-none-eabi and libstdc++-arm-none-eabi-newlib")
        return 77
    with tempfile.TemporaryDirectory() as folder:
        # Only Boost may be seen of the host's headers.
        Path(folder, "boost").symlink_to(Path(sys.argv[1], "boost"))
        image = f"{folder}/firmware.elf"
        subprocess.run(["arm-none-eabi-g++", *OPTIONS, f"-T{TARGET}/memory.ld", f"-I{CHECKOUT}/include",
                        "-isystem", folder, *sorted(TARGET.glob("*.cpp")), "-o", image], check=True)
        symbols = subprocess.check_output(["arm-none-eabi-nm", "--demangle", image], text=True).splitlines()
        text, data, zeroed = map(int, subprocess.check_output(["arm-none-eabi-size", image], text=True).split()[6:9])

    heap = [line for line in symbols if any(word in line for word in ("malloc", "sbrk", "operator new"))]
    has_parser = any("constlr::" in line for line in symbols)
    print(f"flash: {text + data} bytes of {FLASH_LIMIT}; static RAM: {data + zeroed} bytes; heap: {heap}")
    if not has_parser:
        print("the linker dropped the parser, so the size means nothing")
    return 0 if has_parser and not heap and text + data < FLASH_LIMIT else 1


if __name__ == "__main__":
    sys.exit(main())
