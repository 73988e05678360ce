"""peers.py scikit-learn FOLDER P SECONDS LAMBDA: as peers.R, for scikit-learn's graphical lasso."""
import sys
import time
import warnings

try:
    import numpy as np
    from sklearn.covariance import graphical_lasso
except ImportError:
    sys.exit(4)

warnings.simplefilter("ignore")
folder, p, budget, penalty = sys.argv[2], int(sys.argv[3]), float(sys.argv[4]), float(sys.argv[5])
s = np.fromfile(f"{folder}/s.bin", ">f8").astype(float).reshape(p, p)


def attempt(threshold):
    start = time.perf_counter()
    t = graphical_lasso(s, penalty, tol=threshold, enet_tol=threshold, max_iter=200)[1]
    seconds = time.perf_counter() - start
    limit = penalty * (1 - np.eye(p))
    return seconds, (abs(np.linalg.inv(t) - s - limit * np.sign(t)) - limit * (t == 0)).max()


for exponent in range(2, 10):
    try:
        best, reached = attempt(10.0**-exponent)
    except FloatingPointError:
        continue
    print("result", best, reached, flush=True)
    if reached <= 1e-4:
        end = time.perf_counter() + budget - best
        while time.perf_counter() < end:
            best = min(best, attempt(10.0**-exponent)[0])
        print("result", best, reached, flush=True)
        break
