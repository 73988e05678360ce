# Writes the values from lavaan, beside it: run "Rscript make-lavaan.R" in this folder. The stored ones were made with
# R 4.2.2 and lavaan 0.6.14, from the Wine data in examples/.
x <- as.matrix(read.csv("../../../../../examples/wine.csv"))[, c(1, 6, 7, 5, 2, 13, 3)]
save <- function(name, m) write.table(signif(unclass(m), 12), paste0(name, ".csv"), sep = ",", row.names = FALSE, col.names = FALSE, na = "NaN")
colnames(x) <- paste0("v", 1:7)
gaps <- (row(x) * 7 + col(x) * 3) %% 11 == 0

# Five ordinal columns of 2 to 7 levels, of which the two with 2 levels leave a cell empty, and two continuous ones.
mixed <- x
cuts <- list(c(0.2, 0.5, 0.7, 0.9), 0.8, 0.25, (1:6) / 7, c(0.3, 0.6))
for (j in 1:5) mixed[, j] <- findInterval(x[, j], quantile(x[, j], cuts[[j]]))
mixed[, 6] <- mixed[, 6] / 300
save("mixed", mixed)
save("polychoric", lavaan::lavCor(as.data.frame(mixed), ordered = paste0("v", 1:5)))
mixed[gaps] <- NA
save("polychoric-pairwise", lavaan::lavCor(as.data.frame(mixed[, c(1, 2, 4, 5)]), ordered = paste0("v", c(1, 2, 4, 5)), missing = "pairwise"))

x <- scale(x)
x[gaps | (col(x) == 2 & x[, 3] > 0.8)] <- NA
save("gaps", x)
save("em", lavaan::lavCor(as.data.frame(x), missing = "fiml", em.h1.tol = 1e-12))
