"""Times KDL's ChainIkSolverPos_LMA on the problem that it reads as JSON."""
import json
import math
import statistics
import sys
import time

import numpy
import PyKDL as kdl

problem = json.load(sys.stdin)
rows = problem["rows"]

chain = kdl.Chain()
if problem["convention"] == "standard":
    frames = [kdl.Frame.DH(row["a"], row["alpha"], row["d"], 0) for row in rows]
else:
    # In Craig's form the joint comes after its row's frame.
    first, *frames = [kdl.Frame.DH_Craig1989(row["a"], row["alpha"], row["d"], 0) for row in rows] + [kdl.Frame()]
    chain.addSegment(kdl.Segment(kdl.Joint(kdl.Joint.Fixed), first))
for frame in frames:
    chain.addSegment(kdl.Segment(kdl.Joint(kdl.Joint.RotZ), frame))


def joint_array(values):
    array = kdl.JntArray(len(values))
    for i, value in enumerate(values):
        array[i] = value
    return array


def error(values, target):
    tool = kdl.Frame()
    kdl.ChainFkSolverPos_recursive(chain).JntToCart(values, tool)
    twist = kdl.diff(tool, target)
    return max(twist.vel.Norm(), twist.rot.Norm())


def within_limits(values):
    return all((values[i] - row["min"]) % math.tau <= row["max"] - row["min"] for i, row in enumerate(rows))


targets = [kdl.Frame(kdl.Rotation(*m[0:12:4], *m[1:12:4], *m[2:12:4]), kdl.Vector(*m[12:15])) for m in problem["targets"]]
assert all(error(joint_array(values), target) < 1e-9 for values, target in zip(problem["poses"], targets)), "the arms differ"
start = joint_array(problem["start"])
results = [joint_array(problem["start"]) for _ in targets]


def trial(rotation_weight):
    solver = kdl.ChainIkSolverPos_LMA(chain, numpy.array([1.0] * 3 + [rotation_weight] * 3), 1e-5)
    times = []
    for _ in range(5):
        began = time.perf_counter()
        for target, result in zip(targets, results):
            solver.CartToJnt(start, target, result)
        times.append(time.perf_counter() - began)
    solved = sum(error(result, target) <= 1e-5 and within_limits(result) for target, result in zip(targets, results))
    return {"microseconds": 1e6 * statistics.median(times) / len(targets), "solved": solved / len(targets)}


# Its default weight, and the one that holds it to our tolerance. KDL is credited with the best of each.
trials = [trial(0.01), trial(1.0)]
print(json.dumps({"microseconds": min(t["microseconds"] for t in trials), "solved": max(t["solved"] for t in trials)}))
