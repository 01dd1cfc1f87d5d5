"""Stands in for the program `optimizer`, whose commands it gets on standard input."""

import re
import signal
import sys

# Xpress loads these where they are installed, which takes a second at every solve. It needs neither here.
sys.modules.update(dict.fromkeys(["pandas", "scipy"]))  # type: ignore[arg-type]

import xpress

if sys.argv[1] == "--version":
    print("version", xpress.__version__)
    sys.exit()
commands = sys.stdin.read()
model = xpress.problem()
model.readProb(sys.argv[1])
for name, value in re.findall(r"^(\w+)=(.+)$", commands, re.MULTILINE):
    model.setControl(name.lower(), int(value) if value.isdigit() else float(value))
# Xpress takes Ctrl-C itself while it solves. A second one must not cost the solution.
signal.signal(signal.SIGINT, lambda *_: None)
if "mipoptimize" in commands:
    model.mipOptimize()
else:
    model.lpOptimize()
for name in re.findall(r"\$(\w+)", commands):
    print("attribute", name, "=", float(model.getAttrib(name)))
if model.attributes.solstatus in (xpress.SolStatus.OPTIMAL, xpress.SolStatus.FEASIBLE):
    model.writeSlxSol("solution.slx")
