"""Builds and runs the program in this folder outside the checkout, in each way that a user can.

usage: check.py TEST CMAKE COMPILER VERSION [MP11_FOLDER]
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

TEST, CMAKE, COMPILER, VERSION, *MP11_FOLDERS = sys.argv[1:]
CHECKOUT = Path(__file__).resolve().parents[2]


def sees_our_warnings(command: str) -> bool:
    """Whether a compile command has constlr's headers in its search path, and not as system headers."""
    kinds = {flag for flag, folder in re.findall(r" (-I|-isystem) ?(\S+)", command)
             if Path(folder, "constlr/constlr.hpp").exists()}
    return kinds == {"-I"}


class Packaging(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="constlr-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name).resolve()
        shutil.copytree(CHECKOUT / "tests/packaging", self.folder / "user")
        shutil.copytree(CHECKOUT, self.folder / "source", ignore=shutil.ignore_patterns("build", "build-*", ".git"))

    def call(self, *command: object, succeeds: bool = True) -> str:
        environment = {name: value for name, value in os.environ.items()
                       if not name.startswith(("GIT_", "CMAKE_BUILD_TYPE", "CXXFLAGS"))}
        ran = subprocess.run([str(word) for word in command], cwd=self.folder, env=environment, text=True,
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
        self.assertEqual(ran.returncode == 0, succeeds, f"{command}\n{ran.stdout[-6000:]}")
        return ran.stdout

    def configure(self, source: str, build: str, *options: str, succeeds: bool = True) -> str:
        return self.call(CMAKE, "-S", source, "-B", build, "-G", "Ninja", f"-DCMAKE_CXX_COMPILER={COMPILER}",
                         "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", *options, succeeds=succeeds)

    def compile_commands(self, build: str) -> list[dict[str, str]]:
        return json.loads((self.folder / build / "compile_commands.json").read_text())

    def assert_runs(self, program: str) -> None:
        self.assertEqual(self.call(self.folder / program), f"{VERSION}\n")

    def assert_builds_only_the_user(self) -> None:
        commands = self.compile_commands("build")
        self.assertFalse(sees_our_warnings(commands[0]["command"]), commands[0])
        self.assertEqual(sorted(Path(entry["file"]).name for entry in commands),
                         ["embedded.cpp", "evaluate.cpp", "main.cpp"])
        for word in shlex.split(commands[0]["command"]):
            if word.startswith("-") and word not in ("-o", "-c"):
                self.assertRegex(word, r"^-(I|isystem|std=)")
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", (self.folder / "build/CMakeCache.txt").read_text())
        self.call(CMAKE, "--install", "build", "--prefix", "unwanted")
        self.assertFalse((self.folder / "unwanted").exists())
        self.call(CMAKE, "--build", "build", "--parallel", 1)
        self.assert_runs("build/user")

    def compile_by_hand(self, *options: str) -> None:
        # A compiler with its own sysroot does not look where the system keeps Boost.
        mp11 = [f"-idirafter{folder}" for folder in MP11_FOLDERS]
        self.call(COMPILER, "-std=c++20", *options, *mp11, "user/main.cpp", "user/evaluate.cpp", "-o", "by-hand")
        self.assert_runs("by-hand")

    def installed(self) -> None:
        self.configure("source", "staging", "-DCONSTLR_BUILD_TESTS=OFF")
        self.call(CMAKE, "--install", "staging", "--prefix", self.folder / "first")
        (self.folder / "first").rename(self.folder / "moved")
        shutil.rmtree(self.folder / "source")
        shutil.rmtree(self.folder / "staging")

        prefix = f"-DCMAKE_PREFIX_PATH={self.folder}/moved"
        self.configure("user", "build", prefix, f"-DWANTED_VERSION={VERSION}")
        self.assert_builds_only_the_user()
        self.assertIn(VERSION, self.configure("user", "too-new", prefix, "-DWANTED_VERSION=99", succeeds=False))

        pkg_config = ["env", f"PKG_CONFIG_PATH={self.folder}/moved/share/pkgconfig", "pkg-config", "constlr"]
        self.assertEqual(self.call(*pkg_config, "--modversion"), f"{VERSION}\n")
        self.compile_by_hand(*shlex.split(self.call(*pkg_config, "--cflags")))

    def fetch_content(self) -> None:
        git = ["git", "-C", "source", "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
        self.call(*git, "init", "--initial-branch=main")
        self.call(*git, "add", ".")
        self.call(*git, "commit", "--message=Snapshot")
        self.configure("user", "build", f"-DREPOSITORY=file://{self.folder}/source")
        self.assert_builds_only_the_user()

    def subdirectory(self) -> None:
        self.configure("user", "build", f"-DSUBDIRECTORY={self.folder}/source", "-DBUILD_TESTING=ON")
        self.assert_builds_only_the_user()

    def own_warnings(self) -> None:
        """Our tests, examples and header checks see the warnings of our headers, also inside a user's project."""
        self.configure("source", "top")
        self.configure("user", "inside", f"-DSUBDIRECTORY={self.folder}/source", "-DCONSTLR_BUILD_EXAMPLES=ON",
                       "-DCONSTLR_BUILD_TESTS=ON")
        for build in ("top", "inside"):
            ours = [entry for entry in self.compile_commands(build) if " -Wall " in entry["command"]]
            for part in ("/examples/calc/", "/tests/joined/", "/alone/"):
                self.assertTrue(any(part in entry["file"] for entry in ours), part)
            self.assertEqual([entry["file"] for entry in ours if not sees_our_warnings(entry["command"])], [])

    def build_testing(self) -> None:
        """Each step configures the same folder again."""
        for options, has_tests in [(["-DBUILD_TESTING=OFF"], False), (["-DBUILD_TESTING=ON"], True),
                                   (["-DBUILD_TESTING=OFF"], False), (["-DCONSTLR_BUILD_TESTS=ON"], True),
                                   (["-DBUILD_TESTING=ON", "-DCONSTLR_BUILD_TESTS=OFF"], False)]:
            self.configure("source", "build", *options)
            files = [Path(entry["file"]) for entry in self.compile_commands("build")]
            self.assertEqual(any(file.is_relative_to(self.folder / "source/tests") for file in files), has_tests, options)

    def mp11_order(self) -> None:
        """A folder stands in for the download, so that the test needs no network."""
        for copy in ("own", "system", "download"):
            (self.folder / copy / "include/boost").mkdir(parents=True)
            (self.folder / copy / "include/boost/mp11.hpp").touch()
        options = [f"-DSUBDIRECTORY={self.folder}/source", f"-DCMAKE_FIND_ROOT_PATH={self.folder}",
                   "-DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY",
                   f"-DFETCHCONTENT_SOURCE_DIR_CONSTLR_MP11={self.folder}/download"]
        for chosen, offer in (("download", "-DOWN_MP11="), ("system", f"-DBoost_ROOT={self.folder}/system"),
                              ("own", f"-DOWN_MP11={self.folder}/own/include")):
            options.append(offer)
            self.configure("user", f"build-{chosen}", *options)
            self.assertIn(f"{self.folder}/{chosen}/include", self.compile_commands(f"build-{chosen}")[0]["command"])

    def own_sysroot(self) -> None:
        """Boost lies beside a C library that is not the compiler's."""
        host = self.folder / "host/include"
        (host / "boost").mkdir(parents=True)
        for name in ("stdlib.h", "features.h"):
            (host / name).write_text("#error the wrong C library\n")
        self.configure("source", "staging", "-DCONSTLR_BUILD_TESTS=OFF")
        cache = (self.folder / "staging/CMakeCache.txt").read_text()
        boost = Path(cache.partition("CONSTLR_MP11_INCLUDE_DIR:PATH=")[2].partition("\n")[0], "boost")
        for name in ("mp11", "mp11.hpp"):
            (host / "boost" / name).symlink_to(boost / name)
        self.configure("user", "build", f"-DSUBDIRECTORY={self.folder}/source", f"-DBoost_ROOT={self.folder}/host")
        self.assert_builds_only_the_user()

    def module(self) -> None:
        """Needs CMake 3.28, so only tests/matrix runs it."""
        self.configure("source", "staging", "-DCONSTLR_BUILD_TESTS=OFF")
        self.call(CMAKE, "--install", "staging", "--prefix", self.folder / "prefix")
        for build, way in (("near", f"-DSUBDIRECTORY={self.folder}/source"),
                           ("installed", f"-DCMAKE_PREFIX_PATH={self.folder}/prefix")):
            self.configure("user", build, way, "-DCONSTLR_MODULE=ON")
            for program in ("imports", "imports-alone"):
                self.call(CMAKE, "--build", build, "--parallel", 1, "--target", program)
                self.call(self.folder / build / program)

    def module_recipe(self) -> None:
        """The manual's project, as written and with each way to choose a dialect. Needs CMake 3.28 too."""
        section = (CHECKOUT / "docs/installing.md").read_text().partition("## As a module")[2]
        recipe, program = re.findall(r"```\w+\n(.*?)```", section, re.DOTALL)[:2]
        recipe = recipe.replace("path/to/constlr", "constlr")
        project = self.folder / "recipe"
        project.mkdir()
        (project / "constlr").symlink_to(self.folder / "source")
        (project / "main.cpp").write_text(program)
        for number, addition in enumerate([
                "",
                "target_compile_features(my_program PRIVATE cxx_std_23)",
                "set_target_properties(my_program PROPERTIES CXX_STANDARD 23 CXX_EXTENSIONS OFF)",
                "add_library(options INTERFACE)\ntarget_compile_features(options INTERFACE cxx_std_23)\n"
                "target_link_libraries(my_program PRIVATE options)"]):
            (project / "CMakeLists.txt").write_text(f"{recipe}{addition}\n")
            self.configure("recipe", f"build-{number}")
            self.call(CMAKE, "--build", f"build-{number}", "--parallel", 1)
            self.call(self.folder / f"build-{number}/my_program")

    def single_header(self) -> None:
        self.configure("source", "staging", "-DCONSTLR_BUILD_TESTS=OFF")
        self.call(CMAKE, "--build", "staging", "--target", "constlr-single-header")
        (self.folder / "one/constlr").mkdir(parents=True)
        shutil.copy(self.folder / "staging/single-header/constlr.hpp", self.folder / "one/constlr")
        (self.folder / "one/constlr/version.hpp").touch()
        self.compile_by_hand("-Ione", "-Wall", "-Wextra", "-Werror")


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], f"Packaging.{TEST}"])
