# See make.R.
import numpy as np
from sklearn.covariance import GraphicalLasso, GraphicalLassoCV

x = np.loadtxt("../../../../../examples/wine.csv", delimiter=",", skiprows=1)[:, [0, 1, 2, 3, 5, 6, 9, 10, 11]]
tight = dict(tol=1e-10, enet_tol=1e-12, max_iter=10000)
for name, model in [("sklearn", GraphicalLasso(alpha=0.1, **tight)), ("sklearn-cv", GraphicalLassoCV(alphas=[0.1, 3], **tight))]:
    precision = model.fit(x).precision_
    scale = np.sqrt(np.diag(precision))
    np.savetxt(name + ".csv", -precision / np.outer(scale, scale), delimiter=",", fmt="%.10g")
