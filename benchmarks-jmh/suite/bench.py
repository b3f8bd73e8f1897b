"""Builds and starts the programs that measure, and writes their tables."""

import functools
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

MODULE = Path(__file__).resolve().parent.parent
ROOT = MODULE.parent
RESULTS = MODULE / "target/results"
JAR = RESULTS / "benchmarks.jar"
ALIGNED = "-XX:ObjectAlignmentInBytes=64"
HAS_512 = "avx512dq" in Path("/proc/cpuinfo").read_text()
WIDEST = 512 if HAS_512 else 256


def width(bits):
    return f"-XX:UseAVX={3 if bits == 512 else 2}"


def find_jdk(version):
    for release in sorted(Path("/usr/lib/jvm").glob("*/release")):
        if f'JAVA_VERSION="{version}' in release.read_text():
            return release.parent
    return None


def output(*command, **options):
    # Debian may pin OpenBLAS to old kernels, which would be unfair to numpy.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS_")}
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True,
                          **{"cwd": RESULTS, "env": environment, **options})
    if done.returncode:
        sys.exit(f"{command[0]} failed:\n{done.stdout[-3000:]}{done.stderr[-3000:]}")
    return done.stdout


def cells(text):
    return [line.split("|") for line in text.splitlines() if "|" in line]


def label(name):
    return re.sub(r"(?<=\d)_(?=\d)", ".", name.lower()).replace("_", "-")


class Score:
    """Nanoseconds per coordinate, and bytes allocated per call."""

    def __init__(self, result):
        self.name = result["benchmark"].rsplit(".", 1)[1]
        self.params = result["params"]
        self.nanos = result["secondaryMetrics"]["coordinates"]["score"]
        # The profiler's own allocation, some kilobytes in each timed iteration, is spread over the calls.
        self.bytes = result["secondaryMetrics"]["gc.alloc.rate.norm"]["score"]
        self.call_nanos = result["primaryMetric"]["score"]


def pick(scores, name=None, **params):
    (score,) = [score for score in scores if name in (None, score.name)
                and all(score.params[key] == str(value) for key, value in params.items())]
    return score


class Bench:
    def __init__(self, options):
        self.options = options
        self.quick = options.quick
        self.publishing = options.publish
        self.jdks = {17: options.jdk17 or find_jdk(17), 25: options.jdk25 or find_jdk(25)}
        if not self.jdks[17]:
            sys.exit("no JDK 17 was found; name one with --jdk17")
        self.latest = 25 if self.jdks[25] else 17
        self.versions = sorted({17, self.latest})

    def build(self):
        RESULTS.mkdir(parents=True, exist_ok=True)
        output("mvn", "-B", "-q", "-Dquick", "-DskipTests", "-Ppeers", "-pl", "benchmarks-jmh,src/cli", "-am", "package",
               cwd=ROOT)
        # Copies, so that a build in the meantime cannot change what is being measured.
        shutil.copy(MODULE / "target/benchmarks.jar", JAR)
        shutil.copy(ROOT / "src/cli/target/qipso.jar", RESULTS)

    @functools.cached_property
    def pagmo(self):
        output("g++", "-O3", "-march=native", "-std=c++17", MODULE / "src/peers/native/pagmo_contest.cpp", "-lpagmo",
               "-lboost_serialization", "-ltbb", "-o", "pagmo_contest")
        return RESULTS / "pagmo_contest"

    def jvm(self, jdk=None):
        return [Path(self.jdks[jdk or self.latest]) / "bin/java", "--add-modules=jdk.incubator.vector"]

    def java(self, main, *arguments, jdk=None, flags=(width(WIDEST), ALIGNED)):
        return cells(output(*self.jvm(jdk), *flags, "-cp", JAR, "io.qipso.benchmarks." + main, *arguments))

    def jmh(self, *arguments, **options):
        return [Score(result) for result in self.jmh_results(*arguments, **options)]

    def jmh_results(self, pattern, jdk=None, flags=(width(WIDEST), ALIGNED), millis=250, warmups=3, **params):
        """Runs one fork, with 4 timed iterations, for each mix of the JMH parameters. These are values or lists."""
        arguments = [f"-p{key}={','.join(map(str, value)) if isinstance(value, list) else value}"
                     for key, value in params.items()]
        output(*self.jvm(jdk), "-jar", JAR, pattern, *arguments, "-f", 1, "-wi", warmups,
               "-w", "300ms", "-i", 4, "-r", f"{millis}ms", "-prof", "gc", "-foe", "true", "-rf", "json", "-rff", "jmh.json",
               "-jvmArgsAppend", " ".join(flags))
        return json.loads((RESULTS / "jmh.json").read_text())

    def contest(self, contestant, jobs, jdk=None):
        """Returns (seconds, evaluations, best) for each job."""
        path = RESULTS / f"{contestant}.jobs"
        path.write_text("".join(" ".join(map(str, job)) + "\n" for job in jobs))
        if contestant.startswith("pagmo-"):
            rows = cells(output(self.pagmo, contestant.removeprefix("pagmo-"), path))
        elif contestant == "pyswarms":
            rows = cells(output(sys.executable, MODULE / "src/peers/python/pyswarms_contest.py", path))
        else:
            # Wide alignment would slow the peers, which make many small objects.
            flags = [width(WIDEST)] + ([ALIGNED] if contestant.startswith("qipso") else [])
            rows = self.java("peers.Contest", contestant, path, jdk=jdk, flags=flags)
        return [tuple(map(float, row)) for row in rows]

    def table(self, name, headings, rows):
        """Prints a Markdown table, saves it, and puts it between its markers in the docs if publishing."""
        lines = [headings, ["---"] + ["--:"] * (len(headings) - 1), *rows]
        text = "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)
        print(text, flush=True)
        (RESULTS / f"{name}.md").write_text(text)
        if self.publishing:
            publish(name, text)

    def chart(self, name, figure):
        figure.savefig(RESULTS / f"{name}.png", dpi=110)
        if self.publishing:
            shutil.copy(RESULTS / f"{name}.png", ROOT / "docs")


def publish(name, text):
    for page in [ROOT / "PERFORMANCE.md", *(ROOT / "docs").glob("*.md")]:
        page.write_text(re.sub(rf"(<!-- {name} -->\n).*?(<!-- end -->)",
                               lambda match: match[1] + text + match[2], page.read_text(), flags=re.S))
