"""Solve a p-median case with PySAL's spopt on HiGHS.

Reads the cost matrix as CSV from standard input. Prints the seconds and the optimum as JSON, or
null if there is no proof within the limit.
Usage: run_spopt.py P LIMIT_SECONDS
"""

import json
import sys
import time

import numpy
import pulp
from spopt.locate import PMedian


def main() -> None:
    count, limit_s = int(sys.argv[1]), float(sys.argv[2])
    costs = numpy.loadtxt(sys.stdin, delimiter=",", skiprows=1)[:, 1:]
    started = time.perf_counter()
    model = PMedian.from_cost_matrix(costs, numpy.ones(len(costs)), p_facilities=count)
    model.problem.solve(pulp.HiGHS(msg=False, timeLimit=limit_s, gapRel=0))
    seconds = time.perf_counter() - started
    is_proven = model.problem.sol_status == pulp.LpSolutionOptimal and seconds <= limit_s
    print(json.dumps([seconds, model.problem.objective.value()] if is_proven else None))


if __name__ == "__main__":
    main()
