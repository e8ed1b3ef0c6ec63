"""OpenCV's optical flow, beside ours. Each command prints JSON.

flow.py time FIRST SECOND                   the CPU seconds that DIS (medium) and DeepFlow take, on one thread
flow.py error FIRST SECOND TRUTH OURS...    the mean endpoint errors of those two, and of float TIFFs with u and v in R and G
flow.py psnr TRUTH RESULT...                each result's PSNR in dB
"""

import json
import sys
import time

import cv2
import numpy as np


def peers(first: str, second: str) -> list[tuple[np.ndarray, float]]:
    frames = [cv2.cvtColor(cv2.imread(path), cv2.COLOR_BGR2GRAY) for path in (first, second)]
    results = []
    for method in (cv2.DISOpticalFlow_create(cv2.DISOPTICAL_FLOW_PRESET_MEDIUM), cv2.optflow.createOptFlow_DeepFlow()):
        start = time.process_time()
        results.append((method.calc(*frames, None), time.process_time() - start))
    return results


def seconds(first: str, second: str) -> list[float]:
    return [taken for _, taken in peers(first, second)]


def errors(first: str, second: str, truth_path: str, *ours: str) -> list[float]:
    truth = cv2.readOpticalFlow(truth_path)
    is_known = np.abs(truth).max(axis=2) < 1e8
    # OpenCV has its channels in reverse, and y down.
    flows = [flow for flow, _ in peers(first, second)]
    flows += [cv2.imread(path, cv2.IMREAD_UNCHANGED)[..., [2, 1]] * [1, -1] for path in ours]
    return [float(np.linalg.norm(flow - truth, axis=2)[is_known].mean()) for flow in flows]


def psnr(truth: str, *results: str) -> list[float]:
    return [cv2.PSNR(cv2.imread(truth), cv2.imread(path)) for path in results]


cv2.setNumThreads(1)
print(json.dumps({"time": seconds, "error": errors, "psnr": psnr}[sys.argv[1]](*sys.argv[2:])))
