#!/usr/bin/python3
"""Whether native memory stays flat: over one long training, and over repeated studies inside one ImageJ.

Usage: benchmarks/memory.py. It needs Linux, xvfb-run, and ImageJ's jar, which the build puts on its class path.
The heap is fixed and touched at the start, so that all growth of resident memory is outside it.
"""
import shutil
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
from measure import ERPLENS, run  # noqa: E402

HEAP = ["-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch"]
PASSES, STUDIES = (500, 5000), 20
MACRO = """
paths = split(getArgument(), ";");
for (i = 0; i < %d; i++) {
  run("Analyze ERP Study...", "input=[" + paths[0] + "] passes=20 output=[" + paths[1] + i + "]");
  close("*");
  exec("sh", "-c", "grep VmRSS /proc/$PPID/status >> '" + paths[2] + "'");
}
""" % STUDIES

with tempfile.TemporaryDirectory() as scratch:
    study, home, resident = (Path(scratch, name) for name in ("study", "ImageJ", "resident.txt"))
    run(ERPLENS, "simulate", "--subjects", 2, "--trials", 120, "--output", study)
    for passes in PASSES:
        done = run(ERPLENS, "train", "--input", study, "--passes", passes, "--output", Path(scratch, f"{passes}.erpmodel"),
                   ERPLENS_JAVA_OPTS=" ".join(HEAP))
        print(f"train, {passes} passes of 4 steps: at most {done.peak_mb:.0f} MB resident", flush=True)
    (home / "plugins").mkdir(parents=True)
    jars = (ERPLENS.parent / "target" / "quick" / "classpath").read_text().split(":")
    shutil.copy(next(jar for jar in jars if Path(jar).name.startswith("ij-")), home / "ij.jar")
    run(ERPLENS, "install", "--into", home)
    (home / "repeat.ijm").write_text(MACRO)
    run("xvfb-run", "-a", "java", *HEAP, f"-Dplugins.dir={home}", "-jar", home / "ij.jar", "-batch", home / "repeat.ijm",
        f"{study};{scratch}/results;{resident}")
    megabytes = [round(int(line.split()[1]) / 1024) for line in resident.read_text().splitlines()]
    if len(megabytes) != STUDIES:
        sys.exit(f"ImageJ finished only {len(megabytes)} of {STUDIES} studies.")
    print("analyze in one ImageJ, MB resident after each:", *megabytes)
