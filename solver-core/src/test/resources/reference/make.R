# Writes the files beside it: run "Rscript make.R" in this folder. The stored ones were made with R 4.2.2, glasso 1.11,
# glmnet 4.1-6, huge 1.3.5 and qgraph 1.9.3. Each holds a matrix without names, from the Wine data in examples/.
x <- as.matrix(read.csv("../../../../../examples/wine.csv"))
n <- nrow(x); p <- ncol(x); S <- cor(x)
save <- function(name, m) write.table(signif(m, 12), paste0(name, ".csv"), sep = ",", row.names = FALSE, col.names = FALSE)
precision <- function(S, rho, diagonal = FALSE, ...) glasso::glasso(S, rho, thr = 1e-13, maxit = 1e5, penalize.diagonal = diagonal, ...)$wi

save("glasso", precision(S, 0.1))
save("glasso-diagonal", precision(S, 0.1, TRUE))
save("glasso-own-scale", precision(cov(x[, 1:4]) * (n - 1) / n, 0.1, TRUE))
weights <- 1 + (row(S) + col(S)) %% 3; weights[1, 2] <- weights[2, 1] <- 0
save("glasso-weighted", precision(S, 0.05 * weights, zero = cbind(6, 7)))
save("glasso-refit", suppressWarnings(precision(S, 0, zero = which(col(S) - row(S) > 2 & col(S) - row(S) < p - 1, arr.ind = TRUE))))

z <- scale(x) * sqrt(n / (n - 1))
save("glmnet", sapply(1:p, function(j) {
  fit <- glmnet::glmnet(z[, -j], z[, j], lambda = 0.1, standardize = FALSE, intercept = FALSE, thresh = 1e-22)
  append(as.numeric(fit$beta), 0, j - 1)
}))

P <- sapply(1:p, function(j) append(summary(lm(x[, j] ~ x[, -j]))$coefficients[-1, 4], 0, j - 1))
raw <- P[upper.tri(P)]
save("lm", cbind(raw, sapply(c("bonferroni", "holm", "BH"), function(method) p.adjust(raw, method))))

tied <- round(x[1:40, 1:4], 1)
save("npn", huge::huge.npn(tied, verbose = FALSE))
gaps <- round(x[, 1:5], 1); gaps[(row(gaps) * 7 + col(gaps) * 3) %% 11 == 0] <- NA
for (method in c("pearson", "spearman", "kendall")) {
  save(method, cor(round(x[, 1:5], 1), method = method))
  save(paste0(method, "-pairwise"), cor(gaps, method = method, use = "pairwise.complete.obs"))
}
save("rounded", round(x[, 1:5], 1))

chosen <- suppressWarnings(qgraph::EBICglasso(S, n, gamma = 0.5, returnAllResults = TRUE))
save("ebic", cbind(chosen$lambda, chosen$ebic))
