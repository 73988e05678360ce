# Writes the results of the recipes in docs/from-r-and-python.md: run "Rscript make.R" and then "python3 make.py" in this
# folder. The stored ones were made with R 4.2.2, glasso 1.11, huge 1.3.5, qgraph 1.9.3 and scikit-learn 1.2.1.
x <- as.matrix(read.csv("../../../../../examples/wine.csv", check.names = FALSE))[, c(1:4, 6:7, 10:12)]
n <- nrow(x); p <- ncol(x); S <- cor(x)
save <- function(name, m) write.table(signif(m, 10), paste0(name, ".csv"), sep = ",", row.names = FALSE, col.names = FALSE)
weights <- function(precision) -cov2cor((precision + t(precision)) / 2)
lasso <- function(S, rho, ...) weights(glasso::glasso(S, rho, thr = 1e-12, maxit = 1e5, ...)$wi)

save("glasso", lasso(S, 0.1))
save("glasso-free-diagonal", lasso(S, 0.1, penalize.diagonal = FALSE))
save("glasso-cov", lasso(cov(x) * (n - 1) / n, 0.1))
multiples <- 1 + (row(S) + col(S)) %% 3; diag(multiples) <- 1
write.csv(`colnames<-`(multiples, colnames(x)), "multiples.csv", row.names = FALSE)
writeLines("total_phenols,flavanoids", "pairs.csv")
save("glasso-matrix", lasso(S, 0.1 * multiples, zero = cbind(5, 6)))
save("huge-mb", as.matrix(huge::huge(x, lambda = 0.1, method = "mb", verbose = FALSE)$path[[1]]))
save("huge-npn", lasso(cor(huge::huge.npn(x, verbose = FALSE)), 0.1, penalize.diagonal = FALSE))
save("huge-skeptic", lasso(huge::huge.npn(x, npn.func = "skeptic", verbose = FALSE), 0.1, penalize.diagonal = FALSE))
save("qgraph", suppressWarnings(qgraph::EBICglasso(S, n)))
P <- sapply(1:p, function(j) append(summary(lm(x[, j] ~ x[, -j]))$coefficients[-1, 4], 1, j - 1))
save("lm", weights(solve(S)) * (P < 0.05))
