# Rscript posterior.R FILE FUNCTION: the seconds that BDgraph takes with its defaults, and the places of the edges above 0.5.
arguments <- commandArgs(TRUE)
sampler <- getExportedValue("BDgraph", arguments[2])
x <- scale(read.csv(arguments[1]))
set.seed(1)
seconds <- system.time(fit <- sampler(x, cores = 1))[[3]]
cat("\nresult", seconds, which(BDgraph::plinks(fit) > 0.5 & upper.tri(diag(ncol(x)))) - 1, "\n")
