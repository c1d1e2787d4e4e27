"""Solves the MPS model on standard input with CP-SAT, under the parameters given, and prints JSON. Only the solve is timed."""

import json
import sys
import time

from ortools.linear_solver.python import model_builder

model = model_builder.Model()
if not model.import_from_mps_string(sys.stdin.read()):
    sys.exit("OR-Tools could not read the model.")

solver = model_builder.Solver("sat")
solver.set_solver_specific_parameters(sys.argv[1])
started = time.perf_counter()
status = solver.solve(model).name
result = {"status": status, "milliseconds": 1000 * (time.perf_counter() - started)}

if status in ("OPTIMAL", "FEASIBLE"):
    values = [f"{column.name} {solver.value(column)}\n" for column in model.get_variables()]
    result["solution"] = f"# Objective value = {solver.objective_value}\n" + "".join(values)
    result["bound"] = solver.best_objective_bound
print(json.dumps(result))
